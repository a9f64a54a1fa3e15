import { pick } from "../../../stages/results/aggregate/aggregate.ts";
import { shortCoverage } from "../../../stages/results/aggregate/coverage.ts";
import type { Row } from "../../../stages/trial/row.ts";
import { textTable } from "./text_table.ts";

/** Some columns of rows with an interval each, as a table. A last line says if the intervals fall well short of 95%. */
export function intervalTable(rows: readonly Row[], keys: readonly string[], results: readonly string[]): string {
  const table = textTable(rows.map((row) => pick(row, [...keys, ...results])), [...keys, "seeds"]),
    short = shortCoverage(rows);
  return short ? `${table}\nMind that ${short}.` : table;
}
