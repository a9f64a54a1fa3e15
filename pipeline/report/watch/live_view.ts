// What a watched page shows. It only reads the folder, and only when it is asked.

import { statSync } from "node:fs";
import { join } from "node:path";
import { causeOf } from "../../../datasets/base/input_error.ts";
import { type Html, html } from "../../../stages/results/display/html.ts";
import { renderSvg } from "../../../stages/results/plot/render.ts";
import { JOURNAL } from "../../folder/claim.ts";
import { journalReader } from "../../folder/journal_reader.ts";
import { RECORD, requiredRecord } from "../../folder/run_record.ts";
import { journalTables } from "../../studies/read_run/journal_tables.ts";
import { readRun } from "../../studies/read_run/read_run.ts";
import { captioned } from "../page.ts";
import { runFigures } from "../run_figures.ts";
import { type RunContext, runSections, runTitle } from "../run_report.ts";
import { statusSection } from "../run_status.ts";
import { givenTables } from "../run_tables.ts";

/** After drawing, the view rests this many times as long as that took, which leaves most of its core to the run. */
const REST = 3;

/** The run's part of the page. `version` changes with it. */
export interface View {
  readonly version: string;
  readonly title: string;
  readonly body: Html;
}

/** Makes a function that gives the view of a run folder as it is now. */
export function liveView(folder: string, context: RunContext): () => Promise<View> {
  const statOf = (name: string) => statSync(join(folder, name), { throwIfNoEntry: false });
  let journal: { readonly started: unknown; readonly read: ReturnType<typeof journalReader> } | undefined;
  let latest: { readonly version: string; readonly view: Promise<View> } | undefined, restsUntil = 0;

  async function draw(): Promise<Omit<View, "version">> {
    const record = requiredRecord(folder, "watch");
    // A new run may have cut the journal short.
    if (!journal || journal.started !== record.started) {
      journal = { started: record.started, read: journalReader(join(folder, JOURNAL)) };
    }
    const soFar = await journalTables(folder, record, journal.read());
    const tables = givenTables(record.status === "running" ? soFar.tables : await readRun(folder));
    const figures: Html[] = [];
    for (const { figure, caption } of runFigures(tables, record, context.reference, { watched: true })) {
      const svg = await renderSvg(figure, { values: true });
      // Vega has escaped its texts.
      figures.push(captioned(svg, caption, { markup: svg }));
    }
    const count = { ...soFar, done: record.status === "complete" ? soFar.total ?? soFar.done : soFar.done };
    const status = statusSection(record, count, statOf(JOURNAL)?.mtime);
    return { title: runTitle(folder, record), body: html`${status}${runSections(tables, record, context, figures)}` };
  }

  async function viewAt(version: string): Promise<View> {
    const start = performance.now();
    restsUntil = Infinity;
    const drawn = await draw().catch((error) => (
      { title: `${runTitle(folder)}: no run to show`, body: html`<p class="doubt">${causeOf(error)}</p>` }
    ));
    restsUntil = performance.now() + REST * (performance.now() - start);
    return { version, ...drawn };
  }

  return () => {
    const [ofRecord, ofJournal] = [RECORD, JOURNAL].map(statOf).map((stat) => `${stat?.size}-${stat?.mtimeMs}-`);
    const version = ofRecord + ofJournal, hasGrown = latest?.version !== version && performance.now() >= restsUntil;
    // The start or the end of a run is shown at once.
    if (!latest?.version.startsWith(ofRecord) || hasGrown) latest = { version, view: viewAt(version) };
    return latest.view;
  };
}
