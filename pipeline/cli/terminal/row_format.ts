import { z } from "zod";
import { checked } from "../../../datasets/base/checked.ts";
import { csvLines, type Streaming } from "../../../stages/results/save/csv.ts";
import type { Row } from "../../../stages/trial/row.ts";
import { warn } from "../../../stages/trial/warn.ts";

const FORMAT = z.enum(["ndjson", "csv"], { error: "it takes ndjson or csv" });

function warnOfLate(column: string): void {
  warn(
    `the CSV on standard output lacks the column ${column}, which its first row did not have. ` +
      "--stdout ndjson has it, and so has the saved table.",
  );
}

/** Turns rows into lines, one at a time. CSV has the columns that `columnsFor` gives, or else those of the first row. */
export function rowFormat(name: string, columnsFor?: Streaming["columnsFor"]): (row: Row) => string {
  if (checked("stdout", FORMAT, name) === "csv") return csvLines({ columnsFor, onLate: warnOfLate });
  return (row) => JSON.stringify(row) + "\n";
}
