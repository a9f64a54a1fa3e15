import type { ColumnTable } from "arquero";
import { csvLine, csvPieces } from "../../stages/results/save/csv.ts";
import { linesOf } from "./lines_of.ts";

/** Whether a table still has every cell of a saved CSV file, whatever rows and columns it has gained. */
export function keepsAllOf(path: string, table: ColumnTable): boolean {
  using saved = Deno.openSync(path);
  const [header] = linesOf(saved), before = `,${header?.text},`;
  const columns = table.columnNames().filter((name) => before.includes(`,${csvLine([name]).slice(0, -1)},`));
  const lines = new Set(csvPieces(table, columns).flatMap((piece) => piece.split("\n")));
  return linesOf(saved).every(({ text }) => lines.has(text));
}
