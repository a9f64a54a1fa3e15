import { type ColumnTable, table } from "arquero";
import { map, type OperatorFunction, pipe, toArray } from "rxjs";
import { isCell } from "../cell.ts";
import type { Row } from "../row.ts";

/** Every column that any of the rows has, in the order in which they first appear. */
export function columnsOf(rows: readonly Row[]): string[] {
  const columns = new Set<string>();
  for (const row of rows) for (const column in row) columns.add(column);
  return [...columns];
}

/**
 * An arquero table of these rows. A cell that a row lacks is null.
 *
 * ```ts
 * import { deepEqual } from "node:assert/strict";
 *
 * deepEqual(toTable([{ a: 1 }, { a: 2, b: 3 }]).array("b"), [null, 3]);
 * ```
 */
export function toTable(rows: readonly Row[], columns: readonly string[] = columnsOf(rows)): ColumnTable {
  return table(new Map(columns.map((column) => [column, rows.map((row) => row[column] ?? null)])), [...columns]);
}

/** The inverse of `toTable`. What no table of hopflow's could hold becomes null. */
export function rowsIn(table: ColumnTable): Row[] {
  return table.objects().map((row) =>
    Object.fromEntries(Object.entries(row).map(([column, value]) => [column, isCell(value) ? value : null]))
  );
}

/** Collects all rows into one arquero table. */
export function tabulate(): OperatorFunction<Row, ColumnTable> {
  return pipe(toArray(), map((rows) => toTable(rows)));
}
