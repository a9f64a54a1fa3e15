import type { ColumnTable } from "arquero";
import { map, type OperatorFunction, pipe, toArray } from "rxjs";
import { estimatorColumnIn } from "../../measure/atoms/estimator.ts";
import { declaredIn } from "../../trial/declared.ts";
import { cellIn, type Row } from "../../trial/row.ts";
import { tableOf } from "./result_table.ts";

/** Every column that any of the rows has, in the order in which they first appear. The estimator comes last. */
export function columnsOf(rows: readonly Row[]): string[] {
  const columns = new Set<string>();
  for (const row of rows) for (const column in row) columns.add(column);
  // A trial that is given in place of a row has this key, which is no column.
  columns.delete("$declared");
  const estimator = estimatorColumnIn(rows);
  if (estimator && columns.delete(estimator)) columns.add(estimator);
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
  return tableOf(columns, (column) => rows.map((row) => cellIn(row, column)), declaredIn(rows));
}

/**
 * Collects all rows into one arquero table.
 *
 * ```ts
 * import { deepEqual } from "node:assert/strict";
 * import { lastValueFrom, of } from "rxjs";
 *
 * const table = await lastValueFrom(of({ score: 1 }, { score: 2 }).pipe(tabulate()));
 * deepEqual(table.array("score"), [1, 2]);
 * ```
 */
export function tabulate(): OperatorFunction<Row, ColumnTable> {
  return pipe(toArray(), map((rows) => toTable(rows)));
}
