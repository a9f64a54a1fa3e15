import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import type { Bitmap } from "../worker/bitmaps.ts";
import { Pixels } from "./pixels.tsx";

interface EditorProps {
  readonly label: string;
  readonly bitmap: Bitmap;
  readonly wanted?: Bitmap;
  /** Is given what makes the new bitmap of the latest one, since a stroke can be faster than the page. */
  onEdit(edit: (bitmap: Bitmap) => Bitmap): void;
}

/** A bitmap to draw on: by dragging, or by the arrow keys and the space bar. A button lies over each pixel. */
export function PixelEditor({ label, bitmap, wanted, onEdit }: EditorProps): JSX.Element {
  const side = Math.sqrt(bitmap.length), grid = useRef<HTMLDivElement>(null), ink = useRef<string>(undefined);
  const [focused, setFocused] = useState(0);
  const buttons = (): HTMLButtonElement[] => [...grid.current?.querySelectorAll("button") ?? []];
  const opposite = (k: number): string => bitmap[k] === "1" ? "0" : "1";
  const paint = (k: number, pixel: string): void =>
    onEdit((latest) => latest.slice(0, k) + pixel + latest.slice(k + 1));

  function stroke({ clientX, clientY, buttons: held, type }: PointerEvent): void {
    const under = document.elementFromPoint(clientX, clientY), k = buttons().findIndex((button) => button === under);
    if (held !== 1) ink.current = undefined;
    else if (type === "pointerdown" && k >= 0) ink.current = opposite(k);
    if (ink.current && k >= 0) paint(k, ink.current);
  }

  function move(event: KeyboardEvent): void {
    const by = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -side, ArrowDown: side }[event.key];
    if (by === undefined) return;
    event.preventDefault();
    const all = buttons();
    all[all.findIndex((button) => button === event.target) + by]?.focus();
  }

  return (
    <div class="editor" role="group" aria-label={label}>
      <Pixels {...{ bitmap, wanted }} />
      <div
        ref={grid}
        style={{ gridTemplateColumns: `repeat(${side}, 1fr)` }}
        onPointerDown={stroke}
        onPointerMove={stroke}
        onKeyDown={move}
      >
        {Array.from(bitmap, (pixel, k) => (
          <button
            key={k}
            type="button"
            aria-label={`Row ${Math.floor(k / side) + 1}, column ${k % side + 1}`}
            aria-pressed={pixel === "1"}
            tabIndex={k === Math.min(focused, bitmap.length - 1) ? 0 : -1}
            onFocus={() => setFocused(k)}
            // A click without a count is of a key. The pointer has painted already.
            onClick={({ detail }) => detail === 0 && paint(k, opposite(k))}
          />
        ))}
      </div>
    </div>
  );
}
