import type { ColumnTable } from "arquero";
import { rowsIn } from "../../stages/aggregate/tabulate.ts";
import { declaring } from "../../stages/declared.ts";
import type { Row } from "../../stages/row.ts";
import type { RunRecord } from "../folder/run_record.ts";

/** The rows of a saved table. Its run's record says which of the columns are further parameters. */
export function declaredRows(table: ColumnTable, record?: RunRecord): Row[] {
  return rowsIn(table).map((row) => ({ ...row, ...declaring(record?.declared) }));
}
