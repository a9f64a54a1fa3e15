import { catchError, defer, EMPTY, map, type Observable, tap, throwError, toArray } from "rxjs";
import { WriteError } from "../../stages/results/save/write_atomically.ts";
import type { Row } from "../../stages/trial/row.ts";
import type { Trial } from "../../stages/trial/trial.ts";
import type { Activity } from "../plan/run_options.ts";
import {
  jobCount,
  type JobResult,
  type RunTrial,
  type Study,
  type TrialFailure,
  type TrialResult,
} from "../plan/study.ts";
import { feedBack } from "./feed_back.ts";
import { mergeLazily } from "./merge_lazily.ts";
import type { Emit } from "./observe.ts";

function* asLongAs<T>(wanted: () => boolean, items: Iterable<T>): Generator<T> {
  for (const item of items) {
    if (!wanted()) return;
    yield item;
  }
}

/** The error of a trial that is not done, because the run was stopped or is only replayed. It is no failure. */
export const STOPPED: Error = new Error("The run was stopped");

/** Who is told how a trial goes. */
export interface TrialListeners {
  onEpoch?(epoch: number): void;
  onTraining?(row: Row): void;
}

/** Where the results of trials come from: a run's executor and journal, or a journal alone. */
export interface TrialSource {
  /** How many jobs may be under way at a time. */
  readonly concurrency$: Observable<number>;
  resultOf(trial: Trial, listeners: TrialListeners): Observable<TrialResult>;
  /** Whether to start further jobs. */
  goesOn(): boolean;
}

/** Does a study's jobs, and emits each one's result as it ends. A failure does not stop the rest. */
export function performJobs(
  study: Study,
  { concurrency$, resultOf, goesOn }: TrialSource,
  emit?: Emit,
): Observable<JobResult> {
  const total = jobCount(study);

  return defer(() => {
    const workers: (Activity | undefined)[] = [];
    const lanes$ = concurrency$.pipe(tap((lanes) => {
      while (workers.length < Math.min(lanes, total)) workers.push(undefined);
    }));
    const counts = { done: 0, reused: 0, failed: 0 };
    let started = 0;
    const report = (lane: number, activity?: Activity): void => {
      workers[lane] = activity;
      emit?.({ type: "progress", progress: { ...counts, total, workers: [...workers] }, unit: study.unit });
    };

    function perform(job: Trial, lane: number): Observable<JobResult> {
      const index = started++;
      const training: Row[] = [];
      const asked: Trial[] = [];
      let reused = 0, finished = false;
      let failure: TrialFailure | undefined;
      const runTrial: RunTrial = (trial) => {
        asked.push(trial);
        return resultOf(trial, {
          onEpoch: (epoch) => report(lane, { trial, epoch }),
          onTraining: (row) => training.push(row),
        }).pipe(tap(({ isReused }) => isReused && reused++));
      };

      return defer(() => study.perform(job, runTrial)).pipe(
        tap({ complete: () => finished = true }),
        catchError((error) => {
          if (error instanceof WriteError) return throwError(() => error);
          if (error !== STOPPED) failure = { trial: asked.at(-1) ?? job, error };
          return EMPTY;
        }),
        tap(({ rows }) => rows.forEach((row) => emit?.({ type: "row", row }))),
        toArray(),
        map((trials) => {
          if (finished || failure) counts.done++;
          if (finished && reused === trials.length) counts.reused++;
          if (failure) counts.failed++;
          report(lane);
          return { index, job, asked, trials, reused: Math.min(reused, trials.length), training, finished, failure };
        }),
      );
    }

    const performAll = (jobs: Iterable<Trial>): Observable<JobResult> =>
      mergeLazily(asLongAs(goesOn, jobs), lanes$, perform);
    if (!study.adaptive) return performAll(study.jobs.trials);
    // A round that was cut short is nothing to plan the next one from.
    return feedBack(study.adaptive.rounds, performAll, () => goesOn() && counts.done === started);
  });
}
