import { concatMap, defer, finalize, merge, type Observable, of, Subject } from "rxjs";
import { gpuUse$ } from "../../stages/kernel/webgpu/gpu.ts";
import { nextTurn } from "../../stages/learn/next_turn.ts";
import { trainingRow } from "../../stages/measure/inspect/training_row.ts";
import type { Network, Trained } from "../../stages/networks/network.ts";
import { networkFile } from "../../stages/stored/network_format.ts";
import { storedNetworkOf } from "../../stages/stored/stored_network.ts";
import { inContext } from "../../stages/trial/context.ts";
import { type Row, toRow } from "../../stages/trial/row.ts";
import type { Trial } from "../../stages/trial/trial.ts";
import { warning$ } from "../../stages/trial/warn.ts";
import { withEvidence } from "../plan/evidence.ts";
import type { Pipeline } from "../plan/pipeline.ts";
import type { Wanted } from "../plan/wanted.ts";
import { examiner } from "./examiner.ts";
import type { Executor, TrialEvent } from "./executor.ts";
import { KernelThreads } from "./kernel_threads.ts";

function isTrained(trial: Trial): trial is Trained {
  return "network" in trial && "patterns" in trial;
}

/** A row that JSON carries unchanged, so that a journal gives it back the same. It throws for NaN and infinities. */
function finite(row: Row): Row {
  const plain = { ...row };
  for (const [column, cell] of Object.entries(row)) {
    if (typeof cell !== "number") continue;
    if (!Number.isFinite(cell)) {
      throw new Error(`Its ${column} is ${cell}; where there is no value, a stage gives null`);
    }
    if (Object.is(cell, -0)) plain[column] = 0;
  }
  return plain;
}

function runTrial(pipeline: Pipeline, trial: Trial, wanted: Wanted, cores: () => number): Observable<TrialEvent> {
  const progress$ = new Subject<TrialEvent>();
  const onEpoch = (epoch: number): void => progress$.next({ type: "epoch", epoch });
  const onCheckpoint = (checkpoint: Trained): void =>
    progress$.next({ type: "training", row: finite(trainingRow(checkpoint)) });
  const { listeners, hear, noteGpu, examine } = examiner(trial, wanted.training ? onCheckpoint : undefined);
  const threads = new KernelThreads(cores), hearing = warning$.subscribe(hear);
  hearing.add(gpuUse$.subscribe(noteGpu));
  let sent: Network | undefined;

  function* eventsOf(result: Trial): Generator<TrialEvent> {
    const row = toRow(result), evidence = examine(result);
    yield { type: "row", row: finite(withEvidence(row, evidence)), evidence };
    // A stage that emits a row for each neuron emits the same network with each.
    if (!wanted.networks || !isTrained(result) || result.network === sent) return;
    sent = result.network;
    yield { type: "network", file: networkFile(storedNetworkOf(result)) };
  }

  // Within `defer`, a pipeline that throws as it is put together still comes to `finalize`.
  const result$ = defer(() => pipeline(of(inContext({ ...trial, onEpoch }, { threads, ...listeners })))).pipe(
    // A stage may return its own columns alone, and the row still names its trial.
    concatMap((result) => eventsOf({ ...trial, ...result })),
    finalize(() => {
      hearing.unsubscribe();
      threads.close();
      progress$.complete();
    }),
  );
  return merge(progress$, result$);
}

/**
 * Runs trials in this thread, one at a time. A large network trains on as many threads as `cores` gives. Every other
 * executor ends in one of these.
 */
export function inlineExecutor(pipeline: Pipeline, cores: () => number = () => 1): Executor {
  return {
    concurrency$: of(1),
    run: (trial, wanted = {}) => defer(nextTurn).pipe(concatMap(() => runTrial(pipeline, trial, wanted, cores))),
    close() {},
  };
}
