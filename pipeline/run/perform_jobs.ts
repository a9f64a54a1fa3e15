import { catchError, defer, EMPTY, map, type Observable, tap, throwError, toArray } from "rxjs";
import { WriteError } from "../../stages/results/save/write_atomically.ts";
import type { Row } from "../../stages/trial/row.ts";
import type { Trial } from "../../stages/trial/trial.ts";
import type { Activity, RunOptions } from "../plan/run_options.ts";
import { type Failure, jobCount, type JobResult, type RunTrial, type Study } from "../plan/study.ts";
import { feedBack } from "./feed_back.ts";
import { mergeLazily } from "./merge_lazily.ts";
import { performTrial, type RunResources, STOPPED } from "./perform_trial.ts";

function* asLongAs<T>(wanted: () => boolean, items: Iterable<T>): Generator<T> {
  for (const item of items) {
    if (!wanted()) return;
    yield item;
  }
}

/** Does a study's jobs, and emits each one's outcome as it ends. A failure does not stop the rest. */
export function performJobs(
  study: Study,
  resources: RunResources,
  { onRow, onProgress }: Pick<RunOptions, "onRow" | "onProgress">,
): Observable<JobResult> {
  const { executor, folder, signal } = resources;
  const total = jobCount(study);
  // A run that is stopped starts no trial, but still collects those in its journal, so that its tables hold them all.
  const goesOn = (): boolean => !signal?.aborted || Boolean(folder?.journal.unasked);

  return defer(() => {
    const workers: (Activity | undefined)[] = [];
    const lanes$ = executor.concurrency$.pipe(tap((lanes) => {
      while (workers.length < Math.min(lanes, total)) workers.push(undefined);
    }));
    const counts = { done: 0, reused: 0, failed: 0 };
    let started = 0;
    const report = (lane: number, activity?: Activity): void => {
      workers[lane] = activity;
      onProgress?.({ ...counts, total, workers: [...workers] });
    };

    function perform(job: Trial, lane: number): Observable<JobResult> {
      const index = started++;
      const training: Row[] = [];
      const asked: Trial[] = [];
      let reused = 0, finished = false;
      let failure: Failure | undefined;
      const runTrial: RunTrial = (trial) => {
        asked.push(trial);
        return performTrial(trial, resources, {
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
        tap(({ rows }) => rows.forEach((row) => onRow?.(row))),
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
