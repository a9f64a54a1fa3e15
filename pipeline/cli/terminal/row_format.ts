import { z } from "zod";
import { checked } from "../../../stages/parameter_error.ts";
import type { Row } from "../../../stages/row.ts";
import { csvLines } from "../../../stages/save/csv.ts";

const FORMAT = z.enum(["ndjson", "csv"], { error: "ndjson or csv" });

/** Turns rows into lines, one at a time. */
export function rowFormat(name: string): (row: Row) => string {
  return checked("stdout", FORMAT, name) === "csv" ? csvLines() : (row) => JSON.stringify(row) + "\n";
}
