import type { ColumnTable } from "arquero";
import { cellIn, type Row } from "../../trial/row.ts";

const PLAIN_NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

function csvCell(value: unknown): string {
  if (value === null || value === undefined) return "";
  if (typeof value === "number") return String(value);
  // A spreadsheet would run text that starts like a formula. The apostrophe keeps it text.
  const given = String(value), text = PLAIN_NUMBER.test(given) ? given : given.replace(/^[=+\-@\t\r]/, "'$&");
  return /[",;\t\r\n]/.test(text) || text === "" ? `"${text.replaceAll('"', '""')}"` : text;
}

/** One line of CSV (RFC 4180, ending in LF). Numbers have the fewest digits that read back exactly. */
export function csvLine(cells: readonly unknown[]): string {
  return cells.map(csvCell).join(",") + "\n";
}

/** The columns of rows that are written one by one, and who is told of each that comes too late for the header. */
export interface Streaming {
  columnsFor?(first: Row): readonly string[];
  onLate?(column: string): void;
}

/** Makes a function that turns each row into a line of CSV. The first row brings the header. */
export function csvLines({ columnsFor = Object.keys, onLate }: Streaming = {}): (row: Row) => string {
  let columns: readonly string[] | undefined;
  const met = new Set<string>();
  return (row) => {
    const isFirst = !columns;
    columns ??= columnsFor(row);
    for (const column in row) {
      if (!met.has(column) && !columns.includes(column)) onLate?.(column);
      met.add(column);
    }
    return (isFirst ? csvLine(columns) : "") + csvLine(columns.map((column) => cellIn(row, column)));
  };
}

const ROWS_PER_PIECE = 1000;

/** A table as CSV under a header, in pieces of whole lines, so that a large one is never in memory twice. */
export function* csvPieces(table: ColumnTable, names: readonly string[] = table.columnNames()): Generator<string> {
  const columns = names.map((name) => table.array(name));
  yield csvLine(names);
  for (let first = 0; first < table.numRows(); first += ROWS_PER_PIECE) {
    const length = Math.min(ROWS_PER_PIECE, table.numRows() - first);
    yield Array.from({ length }, (_, k) => csvLine(columns.map((column) => column[first + k]))).join("");
  }
}
