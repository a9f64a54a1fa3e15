import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";

/** A text with a button that copies it. Where a browser forbids that, the button selects it. */
export function Copyable({ name, text }: { name: string; text: string }): JSX.Element {
  const code = useRef<HTMLElement>(null), [done, setDone] = useState<{ text: string; news: string }>();
  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
      setDone({ text, news: "Copied." });
    } catch {
      if (code.current) getSelection()?.selectAllChildren(code.current);
      setDone({ text, news: "It is selected: now copy it." });
    }
  }
  return (
    <div class="copyable">
      <pre tabIndex={0}><code ref={code}>{text}</code></pre>
      <div class="buttons">
        <button type="button" onClick={copy}>Copy the {name}</button>
        <span class="hint" role="status">{done?.text === text && done.news}</span>
      </div>
    </div>
  );
}
