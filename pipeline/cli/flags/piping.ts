import { checked } from "../../../datasets/base/checked.ts";
import { ParameterError } from "../../../datasets/base/parameter_error.ts";
import { oneOf } from "../../../datasets/base/schemas.ts";
import type { Row } from "../../../stages/trial/row.ts";
import { trialColumns } from "../../plan/foreseen_columns.ts";
import type { Grid } from "../../plan/grid.ts";
import { TRAINING } from "../../plan/study.ts";
import { rowFormat } from "../terminal/row_format.ts";
import type { CommandLine } from "./command_line.ts";

/** What a run writes to standard output, and in which format. */
export interface Piping {
  format(row: Row): string;
  /** A table that is whole only at the end. Without it, each trial's rows go out as it finishes. */
  readonly table?: string;
}

/** What `--stdout` and `--table` ask of a command with these tables, of which the first holds its `trials`. */
export function readPiping(line: CommandLine, tables: readonly string[], trials: () => Grid): Piping | undefined {
  if (!line.has("stdout") && !line.has("table")) return undefined;
  const table = checked("table", oneOf([...tables, TRAINING]), line.text("table") ?? tables[0]);
  if (table === TRAINING && !line.isOn("trace")) {
    throw new ParameterError("table", table, "a run has it only with --trace");
  }
  const format = line.text("stdout") ?? "csv";
  if (table !== tables[0]) return { format: rowFormat(format), table };
  return { format: rowFormat(format, (first) => trialColumns(first, trials().axes, line.given.module?.rules)) };
}
