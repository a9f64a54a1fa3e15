import { z } from "zod";
import { checked } from "../../stages/parameter_error.ts";
import type { Row } from "../../stages/row.ts";
import { csvLine } from "../../stages/save/csv.ts";

const FORMAT = z.enum(["ndjson", "csv"], { error: "ndjson or csv" });

/** Turns rows into lines, one at a time. The columns of CSV are those of the first row. */
export function rowFormat(name: string): (row: Row) => string {
  if (checked("stdout", FORMAT, name) === "ndjson") return (row) => JSON.stringify(row) + "\n";
  let columns: string[] | undefined;
  return (row) => {
    const header = columns ? "" : csvLine(Object.keys(row));
    columns ??= Object.keys(row);
    return header + csvLine(columns.map((column) => row[column]));
  };
}
