import type { ColumnTable } from "arquero";
import { causeOf, InputError } from "../../../datasets/base/input_error.ts";
import { type Cell, isCell } from "../../trial/cell.ts";
import type { Declared } from "../../trial/declared.ts";
import { tableOf } from "../aggregate/result_table.ts";

const cellOf = (value: unknown): Cell => typeof value === "bigint" ? Number(value) : isCell(value) ? value : null;

/** Reads back a Parquet file that `saveTable` wrote. Its whole numbers become ordinary ones. */
export async function readParquet(path: string, declared?: Declared): Promise<ColumnTable> {
  const { parquetMetadata, parquetReadObjects } = await import("hyparquet");
  try {
    const file = (await Deno.readFile(path)).slice().buffer, metadata = parquetMetadata(file);
    const rows = await parquetReadObjects({ file, metadata }),
      columns = metadata.schema.slice(1).map(({ name }) => name);
    return tableOf(columns, (column) => rows.map((row) => cellOf(row[column])), declared);
  } catch (error) {
    throw new InputError(`Cannot read ${path}: ${causeOf(error)}`);
  }
}
