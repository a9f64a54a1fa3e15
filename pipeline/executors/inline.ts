import { concatMap, defer, finalize, merge, type Observable, of, Subject } from "rxjs";
import type { Trained } from "../../stages/network.ts";
import { nextTurn } from "../../stages/next_turn.ts";
import { toRow } from "../../stages/row.ts";
import { toSafetensors } from "../../stages/save/safetensors.ts";
import type { Trial } from "../../stages/trial.ts";
import type { Pipeline } from "../pipeline.ts";
import type { Executor, TrialEvent, Wanted } from "./executor.ts";

function isTrained(trial: Trial): trial is Trained {
  return "network" in trial && "patterns" in trial;
}

function* eventsOf(result: Trial, { networks }: Wanted): Generator<TrialEvent> {
  yield { type: "row", row: toRow(result) };
  if (networks && isTrained(result)) yield { type: "network", file: toSafetensors(result) };
}

function runTrial(pipeline: Pipeline, trial: Trial, wanted: Wanted): Observable<TrialEvent> {
  const epoch$ = new Subject<TrialEvent>();
  const onEpoch = (epoch: number): void => epoch$.next({ type: "epoch", epoch });
  const result$ = of({ ...trial, onEpoch }).pipe(
    pipeline,
    // A stage may return its own columns alone, and the row still names its trial.
    concatMap((result) => eventsOf({ ...trial, ...result }, wanted)),
    finalize(() => epoch$.complete()),
  );
  return merge(epoch$, result$);
}

/** Runs trials in this thread, one at a time. Every other executor ends in one of these. */
export function inlineExecutor(pipeline: Pipeline): Executor {
  return {
    concurrency: 1,
    run: (trial, wanted = {}) => defer(nextTurn).pipe(concatMap(() => runTrial(pipeline, trial, wanted))),
    close() {},
  };
}
