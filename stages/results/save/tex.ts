import type { ColumnTable } from "arquero";
import type { Cell } from "../../trial/cell.ts";
import { parametersOf, type Row } from "../../trial/row.ts";
import { rowsIn } from "../aggregate/result_table.ts";
import { estimateText } from "../display/estimate_text.ts";
import { readableTexts, shortText } from "../display/table_html.ts";
import { texNumbers, texText } from "../display/tex_text.ts";

/** Under this size, the three decimals of the paper's way would lose a number's digits. */
const SMALL = 0.01;

/** The column that a table's `ci_low` and `ci_high` are the interval of: a summary's centre, or else the one before them. */
function intervalOwner(columns: readonly string[]): string | undefined {
  if (!columns.includes("ci_low") || !columns.includes("ci_high")) return undefined;
  return ["median", "mean"].find((name) => columns.includes(name)) ?? columns[columns.indexOf("ci_low") - 1];
}

/** A value with its interval, as in `1.59 [1.56, 1.61]`. */
function intervalText(value: number, low: Cell, high: Cell): string {
  const ends = typeof low === "number" && typeof high === "number" ? { low, high } : undefined;
  const all = [value, ...Object.values(ends ?? {})], largest = Math.max(...all.map(Math.abs));
  if (largest >= SMALL || largest < 1e-12) return estimateText({ value, ...ends });
  return shortText(value) + (ends ? ` [${shortText(ends.low)}, ${shortText(ends.high)}]` : "");
}

/** A table as a LaTeX `tabular` that needs no package. An interval goes into the cell of its estimate. */
export function* texLines(table: ColumnTable): Generator<string> {
  const rows = rowsIn(table.ungroup()), all = table.columnNames();
  const isNumeric = (name: string): boolean => rows.every((row) => typeof (row[name] ?? 0) === "number");
  const candidate = intervalOwner(all);
  const owner =
    candidate && [candidate, "ci_low", "ci_high"].every(isNumeric) && !parametersOf(rows).includes(candidate)
      ? candidate
      : undefined;
  const columns = owner ? all.filter((name) => name !== "ci_low" && name !== "ci_high") : all;
  function cellOf(row: Row, name: string, text: string): string {
    const cell = row[name];
    if (typeof cell !== "number") return texText(`${cell ?? ""}`);
    return texNumbers(name === owner ? intervalText(cell, row.ci_low, row.ci_high) : text);
  }
  const line = (cells: readonly string[]): string => `  ${cells.join(" & ")} \\\\\n`;
  yield `\\begin{tabular}{${columns.map((name) => isNumeric(name) ? "r" : "l").join("") || "l"}}\n  \\hline\n`;
  yield line(columns.map(texText)) + "  \\hline\n";
  for (const [k, texts] of readableTexts(rows, columns).entries()) {
    yield line(columns.map((name, place) => cellOf(rows[k], name, texts[place])));
  }
  yield "  \\hline\n\\end{tabular}\n";
}
