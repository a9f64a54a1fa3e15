import { z } from "zod";
import { checked } from "../../../datasets/base/checked.ts";
import { csvLines } from "../../../stages/results/save/csv.ts";
import type { Row } from "../../../stages/trial/row.ts";

const FORMAT = z.enum(["ndjson", "csv"], { error: "it takes ndjson or csv" });

/** Turns rows into lines, one at a time. */
export function rowFormat(name: string): (row: Row) => string {
  return checked("stdout", FORMAT, name) === "csv" ? csvLines() : (row) => JSON.stringify(row) + "\n";
}
