import {
  asapScheduler,
  concatMap,
  count,
  defer,
  delayWhen,
  from,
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
import { withTrialRow } from "../../stages/stored/network_file.ts";
import { declaredOf } from "../../stages/trial/declared.ts";
import { type Row, toRow } from "../../stages/trial/row.ts";
import type { Trial } from "../../stages/trial/trial.ts";
import type { Executor, TrialEvent } from "../executors/executor.ts";
import type { RunFolder } from "../folder/run_folder.ts";
import { OWN_ARITHMETIC } from "../plan/arithmetic.ts";
import { addedCells, type Evidence, rowCompleter } from "../plan/evidence.ts";
import { identityOf, listedTrial } from "../plan/listed_trial.ts";
import type { LoadedPipeline } from "../plan/pipeline.ts";
import type { TrialResult } from "../plan/study.ts";
import type { Wanted } from "../plan/wanted.ts";
import { type Correction, correctionsSince, firstToChange, REVISION } from "./corrections.ts";
import { STOPPED, type TrialListeners, type TrialSource } from "./perform_jobs.ts";

/** Where the trials of a run are done and kept. */
export interface RunResources {
  readonly loaded: LoadedPipeline;
  readonly executor: Executor;
  readonly wanted: Wanted;
  readonly folder?: RunFolder;
  readonly signal?: AbortSignal;
  /** The parameters whose values cannot change this trial's result. */
  unreadIn(trial: Trial): readonly string[];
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

/** A trial that differs from another only in parameters without effect, with its result. */
interface Twin {
  readonly trial: Trial;
  readonly result$: Observable<TrialResult>;
}

/** Gives a trial its twin's result and network under its own parameters, and adds them to the folder. */
function copyResult(twin: Trial, found: TrialResult, trial: Trial, { folder, wanted }: RunResources): TrialResult {
  const known = toRow(twin),
    complete = rowCompleter(trial, found.evidence),
    own = (row: Row): Row => complete(addedCells(row, known));
  const result = {
    ...found,
    rows: found.rows.map(own),
    training: found.training?.map(own),
    network: wanted.networks ? found.network : undefined,
  };
  if (folder && result.network) {
    folder.addNetwork(trial, withTrialRow(Deno.readFileSync(folder.networkPath(twin)), own));
  }
  folder?.addResult(trial, result, found.isReused ? [] : [OWN_ARITHMETIC]);
  return result;
}

/** A copy of a trial without some of its further parameters. */
function without(trial: Trial, names: readonly string[]): Trial {
  const declared = declaredOf(trial), parameters = declared.parameters.filter((name) => !names.includes(name));
  return {
    ...trial,
    ...Object.fromEntries(names.map((name) => [name, undefined])),
    $declared: { ...declared, parameters },
  };
}

/**
 * Makes the function that gives each trial of a run its result: from the folder's journal if it is there, or else from
 * a twin, or else from the executor. Twins are looked for along the `axes` that have several values.
 */
export function trialPerformer(resources: RunResources, axes: readonly string[]): TrialSource["resultOf"] {
  const { wanted, folder } = resources, twins = new Map<string, Twin>(), gained = folder?.gainedParameters ?? [];

  /** The twin in the journal from before the run gained the parameters of another rule. */
  function earlierTwin(trial: Trial, unread: readonly string[]): Twin | undefined {
    const earlier = without(trial, unread.filter((name) => gained.includes(name)));
    if (!unread.some((name) => gained.includes(name)) || !folder?.journal.find(earlier)) return undefined;
    return { trial: earlier, result$: defer(() => resultOf(earlier, undefined, {})) };
  }

  function resultOf(trial: Trial, twin: Twin | undefined, listeners: TrialListeners): Observable<TrialResult> {
    const retell = ({ training }: TrialResult): void =>
      training?.forEach((row) => wanted.training && listeners.onTraining?.(row));
    const fresh = (): Observable<TrialResult> =>
      twin?.result$.pipe(
        delayWhen(() => from(nextTurn())),
        // A result of hopflow 0.1 has no control, which a new trial must have.
        concatMap((found) =>
          found.evidence
            ? of(copyResult(twin.trial, found, trial, resources)).pipe(tap(retell))
            : compute(trial, resources, listeners)
        ),
      ) ?? compute(trial, resources, listeners);
    const found = folder?.journal.find(trial);
    if (!found) return fresh();
    return defer(() => stillValid(trial, found, resources)).pipe(
      concatMap((valid) =>
        valid && folder?.suffices(trial, valid, wanted) ? of({ ...valid, isReused: true }).pipe(tap(retell)) : fresh()
      ),
    );
  }

  return (trial, listeners) => {
    const unread = resources.unreadIn(trial), varied = unread.filter((name) => axes.includes(name));
    if (varied.length === 0) return resultOf(trial, earlierTwin(trial, unread), listeners);
    const key = identityOf(listedTrial({ ...trial, ...Object.fromEntries(varied.map((name) => [name, null])) }));
    if (twins.has(key)) return resultOf(trial, twins.get(key), listeners);
    const result$ = resultOf(trial, earlierTwin(trial, unread), listeners).pipe(
      share({ connector: () => new ReplaySubject(1), resetOnError: false, resetOnComplete: false }),
    );
    twins.set(key, { trial, result$ });
    return result$;
  };
}
