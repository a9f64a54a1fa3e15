import {
  asapScheduler,
  catchError,
  defer,
  EMPTY,
  filter,
  fromEvent,
  map,
  NEVER,
  type Observable,
  observeOn,
  takeUntil,
  tap,
  toArray,
} from "rxjs";
import type { Row } from "../stages/row.ts";
import type { Trial } from "../stages/trial.ts";
import type { Executor } from "./executors/executor.ts";
import { mergeLazily } from "./merge_lazily.ts";
import type { Activity, RunOptions } from "./run_options.ts";
import type { Failure, Outcome, Study } from "./study.ts";

/** Who is told what while jobs run. */
export interface Listeners extends Pick<RunOptions, "signal" | "onRow" | "onProgress"> {
  readonly onNetwork?: (trial: Trial, file: Uint8Array) => void;
}

function* until<T>(signal: AbortSignal | undefined, items: Iterable<T>): Generator<T> {
  for (const item of items) {
    if (signal?.aborted) return;
    yield item;
  }
}

/** Does a study's jobs on an executor, and emits each one's outcome as it ends. A failure does not stop the rest. */
export function performJobs(study: Study, executor: Executor, listeners: Listeners): Observable<Outcome> {
  const { signal, onRow, onProgress, onNetwork } = listeners;
  const { trials: jobs, size: total } = study.jobs;
  // A listener may abort. Stopping a moment later lets the trial that it was told of finish its way through.
  const stop$ = signal ? fromEvent(signal, "abort").pipe(observeOn(asapScheduler)) : NEVER;

  return defer(() => {
    const workers = new Array<Activity | undefined>(Math.min(executor.concurrency, total)).fill(undefined);
    let done = 0, failed = 0;
    const report = (lane: number, activity?: Activity): void => {
      workers[lane] = activity;
      onProgress?.({ done, failed, total, workers: [...workers] });
    };

    return mergeLazily(until(signal, jobs), workers.length, (job, index, lane) => {
      let current = job;
      let finished = false;
      let failure: Failure | undefined;
      const runTrial = (trial: Trial): Observable<Row[]> => {
        current = trial;
        report(lane, { trial, epoch: 0 });
        return executor.run(trial, { networks: onNetwork !== undefined }).pipe(
          tap((event) => {
            if (event.type === "epoch") report(lane, { trial, epoch: event.epoch });
            if (event.type === "network") onNetwork?.(trial, event.file);
          }),
          filter((event) => event.type === "row"),
          map(({ row }) => row),
          toArray(),
        );
      };

      return defer(() => study.perform(job, runTrial)).pipe(
        tap({ complete: () => finished = true }),
        catchError((error) => {
          failure = { trial: current, error };
          return EMPTY;
        }),
        takeUntil(stop$),
        tap((rows) => rows.forEach((row) => onRow?.(row))),
        toArray(),
        map((trials) => {
          if (finished || failure) done++;
          if (failure) failed++;
          report(lane);
          return { index, job, trials, finished, failure };
        }),
      );
    });
  });
}
