import type { ColumnTable } from "arquero";
import type { Observable } from "rxjs";
import type { Row } from "../../stages/row.ts";
import type { Trial } from "../../stages/trial.ts";
import type { TrialSet } from "./trial_set.ts";

/** A trial that threw. */
export interface Failure {
  readonly trial: Trial;
  readonly error: unknown;
}

/** What became of one job: a trial of a sweep, or a scan of a capacity estimate. */
export interface Outcome {
  /** Its place among the jobs. */
  readonly index: number;
  readonly job: Trial;
  /** The trials that it started. */
  readonly asked: readonly Trial[];
  /** The rows of each that it finished. */
  readonly trials: readonly (readonly Row[])[];
  /** How many of those came from the journal. */
  readonly reused: number;
  /** The rows of every checkpoint on the way, if the run is traced. */
  readonly training: readonly Row[];
  /** False if it failed or was stopped. */
  readonly finished: boolean;
  readonly failure?: Failure;
}

/** Runs a trial, and emits all its rows at once. */
export type RunTrial = (trial: Trial) => Observable<Row[]>;

/** Yields jobs that can be done side by side, and is told their outcomes in any order. */
export type Rounds = Generator<readonly Trial[], void, Outcome[]>;

/** What a command makes of its outcomes. */
export interface Tables {
  /** The first is the one with every trial's rows. */
  readonly tableNames: readonly string[];
  /** The tables, by name. It warns of rows that they leave out. */
  tables(outcomes: readonly Outcome[], warn: (message: string) => void): Record<string, ColumnTable>;
}

/** All that sets one command apart from another. `run` does the rest. */
export interface Study extends Tables {
  readonly command: string;
  readonly jobs: TrialSet;
  /** If it chooses its jobs as it goes: how many there will be, and which. `jobs` then says where it starts. */
  readonly adaptive?: { readonly size: number; rounds(): Rounds };
  /** What else decides its results. */
  readonly settings?: object;
  /** `i/n`, if its jobs are that shard of a run's. */
  readonly shard?: string;
  /** Does a job by means of `runTrial`, and passes on the rows of each trial. */
  perform(job: Trial, runTrial: RunTrial): Observable<Row[]>;
}

/** What `jobCount` needs of a study. */
export type Sized = Pick<Study, "adaptive"> & { readonly jobs: Pick<TrialSet, "size"> };

/** How many jobs a study has. */
export function jobCount({ jobs, adaptive }: Sized): number {
  return (adaptive ?? jobs).size;
}

/** The rows of all trials, in order. */
export function rowsOf(outcomes: readonly Outcome[]): Row[] {
  return outcomes.flatMap(({ trials }) => trials.flat());
}
