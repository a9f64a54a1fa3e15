import type { ColumnTable } from "arquero";
import { type ColumnSource, parquetWriteBuffer } from "hyparquet-writer";
import { INTEGER_COLUMNS, TEXT_COLUMNS } from "../../trial/row.ts";

function typedColumn(name: string, cells: readonly unknown[]): ColumnSource {
  const present = cells.filter((cell) => cell !== null && cell !== undefined);
  const column = (type: ColumnSource["type"], convert: (cell: unknown) => unknown): ColumnSource => (
    { name, type, data: cells.map((cell) => cell === null || cell === undefined ? null : convert(cell)) }
  );
  if (INTEGER_COLUMNS.has(name) && present.every(Number.isSafeInteger)) {
    return column("INT64", (n) => BigInt(Number(n)));
  }
  if (present.length === 0 && TEXT_COLUMNS.has(name)) return column("STRING", String);
  if (present.every((cell) => typeof cell === "number")) return column("DOUBLE", Number);
  if (present.every((cell) => typeof cell === "boolean")) return column("BOOLEAN", Boolean);
  return column("STRING", String);
}

/** A table as a Parquet file. */
export function toParquet(table: ColumnTable): Uint8Array {
  const columnData = table.columnNames().map((name) => typedColumn(name, Array.from(table.array(name))));
  return new Uint8Array(parquetWriteBuffer({ columnData }));
}
