import { statSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { z } from "zod";
import { statusNotes } from "../../stages/measure/control/status.ts";
import { STORED } from "../../stages/measure/recall/recall.ts";
import { rowsIn } from "../../stages/results/aggregate/result_table.ts";
import { type Html, html } from "../../stages/results/display/html.ts";
import type { Row } from "../../stages/trial/row.ts";
import { JOURNAL } from "../folder/claim.ts";
import { journalReader } from "../folder/journal_reader.ts";
import type { RunRecord } from "../folder/run_record.ts";
import { journalTables } from "../studies/read_run/journal_tables.ts";
import { trivialTrialAdvice } from "../studies/sweep.ts";
import { checkPageVacant, commandSection, figureSection, savePage, wideTable } from "./page.ts";
import type { Reference } from "./reference.ts";
import { tableSection } from "./results_table.ts";
import { type Drawn, runFigures, saveFigures } from "./run_figures.ts";
import { type RunCount, statusSection, timeText } from "./run_status.ts";
import { givenTables, type RunTables, savedTables } from "./run_tables.ts";
import { settingsSection } from "./settings_section.ts";

const MAX_FAILURES = 20;

/** The tables that sum a run up. It has one of them. */
const RESULTS = ["summary", "capacity", "candidates"];

const FAILURES = z.array(z.object({ trial: z.record(z.string(), z.unknown()), cause: z.string() })).catch([]);

/** A warning if the control has passed in some conditions of a summary. */
function controlNotes(summary: readonly Row[]): string[] {
  const controls = summary.filter(({ metric }) => metric === "accuracy_unseen");
  const passed = controls.filter(({ median }) => Number(median) >= STORED).length;
  return passed > 0
    ? [`${passed} of ${controls.length} conditions are trivial, or generalise. ${trivialTrialAdvice()}`]
    : [];
}

function failuresSection({ failures }: RunRecord): Html {
  const named = ["rule", "neurons", "load", "seed"];
  const rows = FAILURES.parse(failures).map(({ trial, cause }) => [...named.map((name) => `${trial[name]}`), cause]);
  if (rows.length === 0) return html``;
  return html`<h2>Failed trials</h2>
    <p>${rows.length} in all, which no figure or table counts.</p>
    ${wideTable([...named, "cause"], rows.slice(0, MAX_FAILURES))}`;
}

/** The title of the page of a run's folder. */
export const runTitle = (folder: string, record?: RunRecord): string =>
  `${basename(resolve(folder))}${record ? `: a run of hopflow ${record.settings.command}` : ""}`;

/** What a page says of a run besides its record and its tables. */
export interface RunContext {
  readonly reference: Reference;
  /** Gives the command that makes a run. */
  commandOf(record: RunRecord): string;
}

/** All of a run's page but its status, around these figures. */
export function runSections(tables: RunTables, record: RunRecord, context: RunContext, figures: readonly Html[]): Html {
  const rowsOf = (name: string): Row[] => [tables(name) ?? []].flat().flatMap(({ table }) => rowsIn(table));
  const [name, rows] =
    RESULTS.values().map((name) => [name, rowsOf(name)] as const).find(([, rows]) => rows.length > 0) ?? ["", []];
  const doubts = name === "capacity" ? statusNotes(rowsOf("scans"), "scans") : controlNotes(rows);
  // A watched page keeps each part that has an id in place, while others come and go around it.
  return html`<section id="command">${
    commandSection("The command that makes this run", context.commandOf(record))
  }</section>
    <section id="doubts">${rows.length + figures.length === 0 ? html`<p>It has no results to show.</p>` : ""}
    ${doubts.map((doubt) => html`<p class="doubt">${doubt}</p>`)}</section>
    <section id="scores">${context.reference.scorecard(name === "capacity" ? rows : [])}</section>
    <section id="figures">${figures.length > 0 ? html`<h2>Figures</h2>` : ""}${figures}</section>
    ${rows.length > 0 ? tableSection(name, rows) : ""}
    <section id="failures">${failuresSection(record)}</section>
    ${settingsSection(record)}`;
}

/** A run's tables, and how much of it they hold. Until it has ended, only its journal has them. */
async function resultsOf(folder: string, record: RunRecord): Promise<{ tables: RunTables; count?: RunCount }> {
  const { status, trials } = record, done = trials && trials.total - trials.failed;
  const saved = savedTables(folder, record);
  if (status === "complete") return { tables: saved, count: done === undefined ? undefined : { done, unit: "trials" } };
  const soFar = await journalTables(folder, record, journalReader(join(folder, JOURNAL))());
  if (status === "running") return { tables: givenTables(soFar.tables), count: soFar };
  // The journal may hold trials of an earlier run that this one had not yet come to.
  return { tables: saved, count: { ...soFar, done: soFar.unit === "trials" ? done ?? soFar.done : soFar.done } };
}

/** Writes the figures and the page of a run folder, and gives those figures. */
export async function reportRun(folder: string, record: RunRecord, context: RunContext): Promise<Drawn[]> {
  checkPageVacant(folder);
  const { tables, count } = await resultsOf(folder, record), drawn = runFigures(tables, record, context.reference);
  await saveFigures(folder, drawn);
  const figures = drawn.map(({ name, caption }) => figureSection(join(folder, name), caption));
  const changed = statSync(join(folder, JOURNAL), { throwIfNoEntry: false })?.mtime;
  savePage(
    folder,
    runTitle(folder, record),
    html`<p class="dated">Written at ${timeText(new Date())}.</p>
      ${statusSection(record, count, changed)}${runSections(tables, record, context, figures)}`,
  );
  return drawn;
}
