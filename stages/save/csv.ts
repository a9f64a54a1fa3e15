import type { ColumnTable } from "arquero";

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

/** A table as CSV, under a header. */
export function toCsv(table: ColumnTable): string {
  const names = table.columnNames();
  const columns = names.map((name) => table.array(name));
  const lines = Array.from({ length: table.numRows() }, (_, row) => csvLine(columns.map((column) => column[row])));
  return csvLine(names) + lines.join("");
}
