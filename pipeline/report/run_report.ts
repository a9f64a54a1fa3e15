import { existsSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import type { Cell } from "../../stages/cell.ts";
import { parametersOf, type Row, varyingColumns } from "../../stages/row.ts";
import { readTable } from "../../stages/save/read_table.ts";
import type { RunRecord } from "../folder/run_record.ts";
import { declaredRows } from "./declared_rows.ts";
import { type Html, html } from "./html.ts";
import { checkPageVacant, figureSection, savePage, wideTable } from "./page.ts";
import type { Reference } from "./reference.ts";
import { drawRun } from "./run_figures.ts";

const MAX_ROWS = 200;
const MAX_FAILURES = 20;

/** The tables that sum a run up. It has one of them. */
const RESULTS = ["summary", "capacity", "candidates"];

const FAILURES = z.array(z.object({ trial: z.record(z.string(), z.unknown()), cause: z.string() })).catch([]);

function cellText(cell: Cell, isParameter: boolean): string {
  const exact = typeof cell !== "number" || Number.isInteger(cell) || isParameter;
  return `${exact ? cell ?? "" : Number(cell.toPrecision(4))}`;
}

function tableSection(name: string, rows: readonly Row[]): Html {
  const all = parametersOf(rows), parameters = varyingColumns(rows, all, ["rule", "neurons"]);
  const columns = Object.keys(rows[0]).filter((column) => parameters.includes(column) || !all.includes(column));
  const cut = rows.length > MAX_ROWS ? `, up to its row ${MAX_ROWS}` : "";
  return html`<h2 id="${name}">Table</h2>
    <p>From <code>${name}.csv</code>${cut}, without the parameters that do not vary.</p>
    ${
    wideTable(
      columns,
      rows.slice(0, MAX_ROWS).map((row) => columns.map((column) => cellText(row[column], all.includes(column)))),
    )
  }`;
}

function failuresSection({ failures }: RunRecord): Html {
  const named = ["rule", "neurons", "load", "seed"];
  const rows = FAILURES.parse(failures).map(({ trial, cause }) => [...named.map((name) => `${trial[name]}`), cause]);
  if (rows.length === 0) return html``;
  return html`<h2>Failed trials</h2>
    <p>${rows.length} in all, which no figure or table counts.</p>
    ${wideTable([...named, "cause"], rows.slice(0, MAX_FAILURES))}`;
}

function settingsSection({ settings, datasets, machine }: RunRecord): Html {
  const text = (value: unknown): string =>
    (Array.isArray(value) ? value.join(", ") : typeof value === "object" ? JSON.stringify(value) : `${value}`)
      .replace(/^(.{200}).+/s, "$1…");
  const rows = Object.entries({ ...settings, datasets, machine }).map(([name, value]) => [name, text(value)]);
  return html`<h2>Settings</h2>${wideTable(["Setting", "Value"], rows)}`;
}

/** Writes the figures and the page of a run folder. `command` is what makes the run. */
export async function reportRun(
  folder: string,
  record: RunRecord,
  command: string,
  reference: Reference,
): Promise<void> {
  checkPageVacant(folder);
  const name = RESULTS.find((name) => existsSync(join(folder, `${name}.csv`)));
  const rows = name ? declaredRows(readTable(join(folder, `${name}.csv`)).table, record) : [];
  const figures = await drawRun(folder, reference);
  const { status, trials, settings } = record;
  const counts = trials ? ` ${trials.total - trials.failed} trials finished.` : "";
  savePage(
    folder,
    `A run of hopflow ${settings.command}`,
    html`<p>Status: <strong>${status}</strong>.${counts}${rows.length === 0 ? " It has no results to show." : ""}</p>
      ${reference.scorecard(name === "capacity" ? rows : [])}
      ${figures.length > 0 ? html`<h2>Figures</h2>` : ""}
      ${figures.map(({ name, caption }) => figureSection(join(folder, name), caption, command))}
      ${name && rows.length > 0 ? tableSection(name, rows) : ""}
      ${failuresSection(record)}
      ${settingsSection(record)}`,
  );
}
