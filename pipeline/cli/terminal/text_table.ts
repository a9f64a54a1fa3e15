import { columnsOf } from "../../../stages/aggregate/tabulate.ts";
import type { Cell } from "../../../stages/cell.ts";
import type { Row } from "../../../stages/row.ts";

const MAX_ROWS = 60;

/** Rows in aligned columns, with three decimals except in the `exact` columns. A long table is cut short. */
export function textTable(rows: readonly Row[], exact: readonly string[]): string {
  const shown = rows.slice(0, MAX_ROWS);
  const columns = columnsOf(shown).map((name) => {
    const text = (cell?: Cell): string =>
      typeof cell === "number" && !exact.includes(name)
        ? cell.toFixed(3).replace(/^-(?=0\.000$)/, "")
        : String(cell ?? "");
    const cells = [name, ...shown.map((row) => text(row[name]))];
    const width = Math.max(...cells.map((cell) => cell.length));
    return cells.map((cell) => typeof shown[0][name] === "string" ? cell.padEnd(width) : cell.padStart(width));
  });
  const lines = columns[0].map((_, line) => columns.map((cells) => cells[line]).join("  ").trimEnd());
  if (rows.length > MAX_ROWS) lines.push(`… and ${rows.length - MAX_ROWS} more`);
  return lines.join("\n");
}
