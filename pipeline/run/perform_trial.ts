import {
  asapScheduler,
  concatMap,
  count,
  defer,
  delayWhen,
  fromEvent,
  map,
  NEVER,
  type Observable,
  observeOn,
  of,
  ReplaySubject,
  share,
  takeUntil,
  tap,
  throwError,
  throwIfEmpty,
} from "rxjs";
import { nextTurn } from "../../stages/learn/next_turn.ts";
import type { Row } from "../../stages/trial/row.ts";
import type { Trial } from "../../stages/trial/trial.ts";
import type { Executor, TrialEvent } from "../executors/executor.ts";
import type { RunFolder } from "../folder/run_folder.ts";
import { OWN_ARITHMETIC } from "../plan/arithmetic.ts";
import { type Evidence, rowCompleter } from "../plan/evidence.ts";
import type { LoadedPipeline } from "../plan/pipeline.ts";
import type { TrialResult } from "../plan/study.ts";
import type { Unread } from "../plan/unread.ts";
import type { Wanted } from "../plan/wanted.ts";
import { type Correction, correctionsSince, firstToChange, REVISION } from "./corrections.ts";
import { STOPPED, type TrialListeners, type TrialSource } from "./perform_jobs.ts";
import { copyResult, type Twin, twinKey, withoutParameters } from "./twins.ts";

/** Where the trials of a run are done and kept. */
interface RunResources extends Pick<Unread, "isUnread"> {
  readonly loaded: LoadedPipeline;
  readonly executor: Executor;
  readonly wanted: Wanted;
  readonly folder?: RunFolder;
  readonly signal?: AbortSignal;
  /** Told of each trial that is done again for a correction. */
  onCorrection(correction: Correction): void;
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

/** Has the executor run a trial, and adds its result to the folder. */
function compute(
  trial: Trial,
  resources: RunResources,
  { onEpoch, onTraining }: TrialListeners,
): Observable<TrialResult> {
  const { executor, wanted, folder, signal } = resources;
  if (signal?.aborted) return throwError(() => STOPPED);
  onEpoch?.(0);
  // A listener may abort. Stopping a moment later lets the trial that it was told of finish its way through.
  const stop$ = signal ? fromEvent(signal, "abort").pipe(observeOn(asapScheduler)) : NEVER;
  const rows: Row[] = [], training: Row[] = [];
  let evidence: Evidence | undefined, network = false;

  function take(event: TrialEvent): void {
    if (event.type === "epoch") onEpoch?.(event.epoch);
    else if (event.type === "network") {
      folder?.addNetwork(trial, event.file);
      network = true;
    } else if (event.type === "row") {
      rows.push(event.row);
      evidence = event.evidence;
    } else {
      const row = rowCompleter(trial)(event.row);
      training.push(row);
      folder?.addTraining(row);
      onTraining?.(row);
    }
  }

  return executor.run(trial, wanted).pipe(
    tap(take),
    count(),
    takeUntil(stop$),
    throwIfEmpty(() => STOPPED),
    // A row from another thread or machine does not say what was declared.
    map(() => ({
      rows: rows.map(rowCompleter(trial, evidence)),
      evidence,
      revision: REVISION,
      ...wanted.training && { training },
      ...wanted.networks && { network },
    })),
    tap((result) => folder?.addResult(trial, result, [OWN_ARITHMETIC])),
  );
}

/** A trial's result: from the folder's journal if it is there, or else from its twin, or else from the executor. */
function performTrial(
  trial: Trial,
  resources: RunResources,
  listeners: TrialListeners,
  twin?: Twin,
): Observable<TrialResult> {
  const { wanted, folder } = resources, found = folder?.takeOver(trial);
  function given(result: TrialResult): Observable<TrialResult> {
    if (wanted.training) result.training?.forEach((row) => listeners.onTraining?.(row));
    return of(result);
  }
  function fresh(): Observable<TrialResult> {
    if (!twin) return compute(trial, resources, listeners);
    return twin.result$.pipe(
      delayWhen(nextTurn),
      // A result of hopflow 0.1 has no control, which a new trial must have.
      concatMap((result) =>
        result.evidence
          ? given(copyResult(twin.trial, result, trial, folder, wanted))
          : compute(trial, resources, listeners)
      ),
    );
  }
  if (!found) return fresh();
  return defer(() => stillValid(trial, found, resources)).pipe(
    concatMap((valid) =>
      valid && folder?.suffices(trial, valid, wanted) ? given({ ...valid, isReused: true }) : fresh()
    ),
  );
}

/** Makes the function that gives each trial of a run its result. Twins are sought along the `axes` with several values. */
export function trialPerformer(resources: RunResources, axes: readonly string[]): TrialSource["resultOf"] {
  const { folder, isUnread } = resources, firsts = new Map<string, Twin>(), gained = folder?.gainedParameters ?? [];

  /** A trial's twin in the journal, from before the run gained the parameters of another rule. */
  function earlierTwin(trial: Trial): Twin | undefined {
    const lacking = gained.filter((name) => isUnread(name, trial));
    const earlier = lacking.length > 0 && withoutParameters(trial, lacking);
    if (!earlier || !folder?.journal.find(earlier)) return undefined;
    return { trial: earlier, result$: defer(() => performTrial(earlier, resources, {})) };
  }

  return (trial, listeners) => {
    const varied = axes.filter((name) => isUnread(name, trial));
    const key = varied.length > 0 ? twinKey(trial, varied) : undefined, first = key && firsts.get(key);
    const earlier = earlierTwin(trial);
    const result$ = performTrial(trial, resources, listeners, first || earlier).pipe(
      tap(() => earlier && folder?.dropNetwork(earlier.trial, trial)),
    );
    if (!key || first) return result$;
    const shared$ = result$.pipe(
      share({ connector: () => new ReplaySubject(1), resetOnError: false, resetOnComplete: false }),
    );
    firsts.set(key, { trial, result$: shared$ });
    return shared$;
  };
}
