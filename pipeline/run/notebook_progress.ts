import { html } from "../../stages/results/display/html.ts";
import type { Progress } from "../plan/run_options.ts";
import { progressText } from "./progress_text.ts";

const REDRAW_MS = 250;

function kernel(): typeof Deno.jupyter | undefined {
  try {
    return Deno.jupyter;
  } catch {
    // Outside a notebook, it throws to ask.
    return undefined;
  }
}

/** Makes a listener that shows a run's progress under the cell, if this is a notebook. */
export function notebookProgress(): ((progress: Progress, unit: string) => void) | undefined {
  const jupyter = kernel(), transient = { display_id: crypto.randomUUID() };
  if (!jupyter) return undefined;
  let drawn: number | undefined;
  return (progress, unit) => {
    const { done, total } = progress, now = performance.now();
    if (drawn !== undefined && now - drawn < REDRAW_MS && done < total) return;
    const text = progressText(progress, unit);
    const data = {
      "text/html": html`<progress value="${done}" max="${total}"></progress> ${text}`.markup,
      "text/plain": text,
    };
    jupyter.broadcast(drawn === undefined ? "display_data" : "update_display_data", { data, metadata: {}, transient });
    drawn = now;
  };
}
