import {
  asapScheduler,
  concatMap,
  defer,
  fromEvent,
  map,
  NEVER,
  type Observable,
  observeOn,
  of,
  reduce,
  takeUntil,
  tap,
  throwError,
  throwIfEmpty,
} from "rxjs";
import { nextTurn } from "../../stages/learn/next_turn.ts";
import { DECLARED } from "../../stages/trial/declared.ts";
import { type Row, toRow } from "../../stages/trial/row.ts";
import type { Trial } from "../../stages/trial/trial.ts";
import type { Executor, TrialEvent } from "../executors/executor.ts";
import type { RunFolder } from "../folder/run_folder.ts";
import { OWN_ARITHMETIC } from "../plan/arithmetic.ts";
import type { LoadedPipeline } from "../plan/pipeline.ts";
import type { TrialResult } from "../plan/study.ts";
import type { Wanted } from "../plan/wanted.ts";
import { type Correction, correctionsSince, firstToChange, REVISION } from "./corrections.ts";

/** Where the trials of a run are done and kept. */
export interface RunResources {
  readonly loaded: LoadedPipeline;
  readonly executor: Executor;
  readonly wanted: Wanted;
  readonly folder?: RunFolder;
  readonly signal?: AbortSignal;
  /** Told of each trial that is done again for a correction. */
  onCorrection(correction: Correction): void;
}

/** The error of a trial that the signal ended. It is no failure. */
export const STOPPED: Error = new Error("The run was stopped");

function withEvent(result: TrialResult, event: TrialEvent): TrialResult {
  if (event.type === "training") return { ...result, training: [...result.training ?? [], event.row] };
  if (event.type === "row") return { ...result, rows: [...result.rows, event.row], evidence: event.evidence };
  return event.type === "network" ? { ...result, network: true } : result;
}

/** Who is told how a trial goes. */
interface Listeners {
  onEpoch(epoch: number): void;
  onTraining(row: Row): void;
}

/** What an earlier run found, unless a correction has changed that since. */
async function stillValid(trial: Trial, found: TrialResult, resources: RunResources): Promise<TrialResult | undefined> {
  const { loaded, folder, onCorrection } = resources, corrections = correctionsSince(found);
  // The pause lets a signal or a timer through a long row of these.
  await nextTurn();
  if (corrections.length === 0) return found;
  const correction = await firstToChange(corrections, trial, loaded);
  if (correction) {
    onCorrection(correction);
    folder?.setNetworkAside(trial);
    return undefined;
  }
  const confirmed = { ...found, revision: REVISION };
  folder?.journal.add(trial, confirmed);
  return confirmed;
}

function compute(trial: Trial, resources: RunResources, { onEpoch, onTraining }: Listeners): Observable<TrialResult> {
  const { executor, wanted, folder, signal } = resources;
  if (signal?.aborted) return throwError(() => STOPPED);

  onEpoch(0);
  // A listener may abort. Stopping a moment later lets the trial that it was told of finish its way through.
  const stop$ = signal ? fromEvent(signal, "abort").pipe(observeOn(asapScheduler)) : NEVER;
  const empty: TrialResult = {
    rows: [],
    revision: REVISION,
    ...wanted.training && { training: [] },
    ...wanted.networks && { network: false },
  };
  // A row from another thread or machine does not say what was declared.
  const known = DECLARED in trial ? toRow(trial) : undefined;
  return executor.run(trial, wanted).pipe(
    map((event) => known && "row" in event ? { ...event, row: { ...known, ...event.row } } : event),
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
    tap((result) => folder?.addResult(trial, result, [OWN_ARITHMETIC])),
  );
}

/** A trial's result: from the folder's journal if it is there, and otherwise from the executor and into the journal. */
export function performTrial(trial: Trial, resources: RunResources, listeners: Listeners): Observable<TrialResult> {
  const { wanted, folder } = resources, found = folder?.journal.find(trial);
  if (!found) return compute(trial, resources, listeners);
  return defer(() => stillValid(trial, found, resources)).pipe(concatMap((valid) => {
    if (!valid || !folder?.suffices(trial, valid, wanted)) return compute(trial, resources, listeners);
    if (wanted.training) valid.training?.forEach(listeners.onTraining);
    return of({ ...valid, isReused: true });
  }));
}
