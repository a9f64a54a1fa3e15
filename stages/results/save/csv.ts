import type { ColumnTable } from "arquero";
import type { Row } from "../../trial/row.ts";

function csvCell(value: unknown): string {
  if (value === null || value === undefined) return "";
  if (typeof value === "number") return String(value);
  // A spreadsheet would run text that starts like a formula. The apostrophe keeps it text.
  const text = String(value).replace(/^[=+\-@\t\r]/, "'$&");
  return /[",;\t\r\n]/.test(text) || text === "" ? `"${text.replaceAll('"', '""')}"` : text;
}

/** One line of CSV (RFC 4180, ending in LF). Numbers have the fewest digits that read back exactly. */
export function csvLine(cells: readonly unknown[]): string {
  return cells.map(csvCell).join(",") + "\n";
}

/**
 * Makes a function that turns each row into a line of CSV. The first row decides the columns, and brings the header.
 */
export function csvLines(): (row: Row) => string {
  let columns: string[] | undefined;
  return (row) => {
    const header = columns ? "" : csvLine(Object.keys(row));
    columns ??= Object.keys(row);
    return header + csvLine(columns.map((column) => row[column]));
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
