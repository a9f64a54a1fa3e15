import { type Html, html } from "../../stages/results/display/html.ts";
import type { RunRecord } from "../folder/run_record.ts";
import type { RunSoFar } from "../studies/read_run/journal_tables.ts";

/** How many of a run's trials or scans are done. */
export type RunCount = Pick<RunSoFar, "done" | "total" | "unit">;

/** A time that reads the same anywhere, such as "2026-03-01 14:05:09 UTC". */
export const timeText = (time: Date): string => `${time.toISOString().slice(0, 19).replace("T", " ")} UTC`;

/** How far a run has come. `changed` is when its journal last grew, since a run that was killed still says `running`. */
export function statusSection({ status, settings }: RunRecord, count?: RunCount, changed?: Date): Html {
  const { done, total, unit } = count ?? {}, isPartial = status !== "complete" || "shard" in settings;
  const sentences = [
    count && `${done}${total === undefined ? "" : ` of ${total}`} ${unit} finished.`,
    "shard" in settings && `This is only the shard ${settings.shard} of a run.`,
    isPartial && "These results are partial.",
    status === "running" &&
    `The run is under way, or was killed${changed ? `: its journal last grew at ${timeText(changed)}` : ""}.`,
  ];
  const bar = isPartial && total !== undefined
    ? html`
      <progress value="${done ?? 0}" max="${total}"></progress>
    `
    : "";
  return html`<p id="status" class="${isPartial ? "doubt" : ""}">Status: <strong>${status}</strong>. ${
    sentences.filter(Boolean).join(" ")
  }${bar}</p>`;
}
