import {
  asapScheduler,
  defer,
  fromEvent,
  map,
  NEVER,
  type Observable,
  observeOn,
  reduce,
  takeUntil,
  tap,
  throwError,
  throwIfEmpty,
} from "rxjs";
import { nextTurn } from "../stages/next_turn.ts";
import type { Row } from "../stages/row.ts";
import type { Trial } from "../stages/trial.ts";
import type { Executor, TrialEvent, Wanted } from "./executors/executor.ts";
import type { Result } from "./folder/journal_entry.ts";
import type { RunFolder } from "./folder/run_folder.ts";

/** Where the trials of a run are done and kept. */
export interface Workplace {
  readonly executor: Executor;
  readonly wanted: Wanted;
  readonly folder?: RunFolder;
  readonly signal?: AbortSignal;
}

/** The error of a trial that the signal ended. It is no failure. */
export const STOPPED: Error = new Error("The run was stopped");

function withEvent(result: Result, event: TrialEvent): Result {
  if (event.type === "row") result.rows.push(event.row);
  if (event.type === "training") result.training?.push(event.row);
  return event.type === "network" ? { ...result, network: true } : result;
}

/** A trial's result: from the folder's journal if it is there, and otherwise from the executor and into the journal. */
export function performTrial(
  trial: Trial,
  { executor, wanted, folder, signal }: Workplace,
  { onEpoch, onTraining }: { onEpoch(epoch: number): void; onTraining(row: Row): void },
): Observable<Result & { reused: boolean }> {
  const found = folder?.find(trial, wanted);
  if (wanted.training) found?.training?.forEach(onTraining);
  // The pause lets a signal or a timer through a long row of these.
  if (found) return defer(nextTurn).pipe(map(() => ({ ...found, reused: true })));
  if (signal?.aborted) return throwError(() => STOPPED);

  onEpoch(0);
  // A listener may abort. Stopping a moment later lets the trial that it was told of finish its way through.
  const stop$ = signal ? fromEvent(signal, "abort").pipe(observeOn(asapScheduler)) : NEVER;
  const empty: Result = { rows: [], ...wanted.training && { training: [] }, ...wanted.networks && { network: false } };
  return executor.run(trial, wanted).pipe(
    tap((event) => {
      if (event.type === "epoch") onEpoch(event.epoch);
      if (event.type === "network") folder?.addNetwork(trial, event.file);
      if (event.type !== "training") return;
      folder?.addTraining(event.row);
      onTraining(event.row);
    }),
    reduce(withEvent, empty),
    takeUntil(stop$),
    throwIfEmpty(() => STOPPED),
    tap((result) => folder?.journal.add(trial, result)),
    map((result) => ({ ...result, reused: false })),
  );
}
