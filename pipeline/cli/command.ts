import type { Observable } from "rxjs";
import type { Row } from "../../stages/row.ts";
import type { Grid } from "../grid.ts";
import type { RunOptions } from "../run_options.ts";
import type { CommandLine } from "./command_line.ts";
import type { Flag } from "./flags.ts";

/** A command that runs a grid. */
export interface Command {
  readonly name: string;
  readonly purpose: string;
  readonly flags: readonly Flag[];
  /** Arguments, each with what they do. */
  readonly examples: readonly (readonly [args: string, meaning: string])[];
  /** What its progress counts. */
  readonly unit: string;
  start(trials: Grid, pipeline: string | undefined, options: RunOptions, line: CommandLine): Observable<Row>;
  /** What to show at the end, given what `start` emitted and the rows of all trials. */
  report(results: readonly Row[], trials: readonly Row[]): string[];
}
