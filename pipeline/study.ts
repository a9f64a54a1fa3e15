import type { ColumnTable } from "arquero";
import type { Observable } from "rxjs";
import type { Row } from "../stages/row.ts";
import type { Trial } from "../stages/trial.ts";
import type { TrialSet } from "./trial_set.ts";

/** A trial that threw. */
export interface Failure {
  readonly trial: Trial;
  readonly error: unknown;
}

/** What became of one job: a trial of a sweep, or a scan of a capacity estimate. */
export interface Outcome {
  /** Its place in the grid. */
  readonly index: number;
  readonly job: Trial;
  /** The rows of each trial that it finished. */
  readonly trials: readonly (readonly Row[])[];
  /** False if it failed or was stopped. */
  readonly finished: boolean;
  readonly failure?: Failure;
}

/** All that sets one command apart from another. `run` does the rest. */
export interface Study {
  readonly command: string;
  readonly jobs: TrialSet;
  /** What else decides its results. */
  readonly settings?: object;
  /** The names of its tables. */
  readonly tableNames: readonly string[];
  /** Does a job by means of `runTrial`, and passes on the rows of each trial. */
  perform(job: Trial, runTrial: (trial: Trial) => Observable<Row[]>): Observable<Row[]>;
  /** Its tables, by name. */
  tables(outcomes: readonly Outcome[]): Record<string, ColumnTable>;
}

/** The rows of all trials, in order. */
export function rowsOf(outcomes: readonly Outcome[]): Row[] {
  return outcomes.flatMap(({ trials }) => trials.flat());
}
