import { concat, concatMap, defer, EMPTY, finalize, type Observable, tap, throwError } from "rxjs";
import type { z } from "zod";
import { fingerprint } from "../datasets/fingerprint.ts";
import { causeOf, InputError } from "../datasets/input_error.ts";
import { checked } from "../stages/parameter_error.ts";
import { whole } from "../stages/parameters.ts";
import type { Rule } from "../stages/train/rule.ts";
import { findRule } from "../stages/train/rules.ts";
import { trialLabel } from "../stages/trial.ts";
import { inlineExecutor } from "./executors/inline.ts";
import { WorkerPool } from "./executors/pool.ts";
import { RunFolder } from "./folder/run_folder.ts";
import { openingRecord } from "./folder/run_record.ts";
import { inOrder } from "./in_order.ts";
import { performJobs } from "./perform_jobs.ts";
import { type LoadedPipeline, loadPipeline, type PipelineSource } from "./pipeline.ts";
import { hopflowHash, type PipelineId } from "./pipeline_id.ts";
import type { RunOptions } from "./run_options.ts";
import { type Failure, jobCount, type Outcome, type Study } from "./study.ts";
import { checkTrialCount } from "./trial_set.ts";

/** The schema of the option `workers`. */
export const WORKERS: z.ZodType<number> = whole(1, 1024).default(() => navigator.hardwareConcurrency);

/** The error with which a run ends, after all its other trials have finished and been saved. */
export class TrialsFailed extends Error {
  override name = "TrialsFailed";

  constructor(readonly failures: readonly Failure[]) {
    const [{ trial, error }] = failures;
    const count = failures.length === 1 ? "1 trial failed" : `${failures.length} trials failed, the first of them`;
    super(`${count} (${trialLabel(trial)}): ${causeOf(error)}`, { cause: error });
  }
}

function openFolder(out: Required<RunOptions>["out"], study: Study, id: PipelineId, workers: number): RunFolder {
  const record = openingRecord(study, id, workers);
  // Whoever edits hopflow itself and runs the same command again must not be handed the results from before.
  const path = typeof out === "string" ? out : out(fingerprint(JSON.stringify(record.settings), hopflowHash()));
  return new RunFolder(path, study, record);
}

function runStudy(
  study: Study,
  { pipeline, id, url, rules }: LoadedPipeline,
  options: RunOptions,
): Observable<Outcome> {
  const { out, saveNetworks, trace, signal, onSaved } = options;
  checkTrialCount(jobCount(study));
  if (rules) study.jobs.rules.forEach((name) => findRule(name, rules));
  if (saveNetworks && out === undefined) throw new InputError("Cannot save networks: the option out names no folder");
  if (trace && out === undefined) throw new InputError("Cannot trace: the option out names no folder");
  const workers = checked("workers", WORKERS, options.workers);

  const executor = url ? new WorkerPool(url, workers, id.pipeline) : inlineExecutor(pipeline);
  const folder = out === undefined ? undefined : openFolder(out, study, id, executor.concurrency);
  const failures: Failure[] = [];
  const save = (): void => {
    const saved = folder?.close();
    if (folder && saved) onSaved?.(folder.path, saved.files, saved.trials);
  };

  const wanted = { networks: saveNetworks, training: trace };
  const outcome$ = performJobs(study, { executor, wanted, folder, signal }, options).pipe(
    tap({ next: (outcome) => folder?.add(outcome), complete: save, error: save, unsubscribe: save }),
    finalize(() => executor.close()),
    inOrder(),
    tap(({ failure }) => failure && failures.push(failure)),
  );
  return concat(outcome$, defer(() => failures.length > 0 ? throwError(() => new TrialsFailed(failures)) : EMPTY));
}

/**
 * Loads the pipeline, checks the study against it, claims the folder, and only then starts work. Emits the outcomes in
 * the order of the jobs. However the stream ends, what has finished is saved and the workers are released.
 */
export function run(
  plan: (rules?: readonly Rule[]) => Study,
  source: PipelineSource,
  options: RunOptions,
): Observable<Outcome> {
  return defer(() => loadPipeline(source)).pipe(concatMap((loaded) => runStudy(plan(loaded.rules), loaded, options)));
}
