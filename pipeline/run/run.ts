import { relative } from "node:path";
import { fileURLToPath } from "node:url";
import { concat, concatMap, defer, EMPTY, finalize, ignoreElements, type Observable, of, tap, throwError } from "rxjs";
import { fingerprint } from "../../datasets/base/fingerprint.ts";
import { expandHome } from "../../datasets/base/home.ts";
import { causeOf, InputError } from "../../datasets/base/input_error.ts";
import { USUAL_BINS } from "../../datasets/base/limits.ts";
import { checkHonoured, checkRead } from "../../stages/learn/honours.ts";
import { checkRoomForBins } from "../../stages/learn/room_for_bins.ts";
import type { Rule } from "../../stages/learn/rule.ts";
import { findRule } from "../../stages/learn/rules/rules.ts";
import { DECLARED, declaring } from "../../stages/trial/declared.ts";
import { trialLabel } from "../../stages/trial/trial.ts";
import { closeExecutor } from "../executors/closings.ts";
import type { Executor, PreparedExecutor } from "../executors/executor.ts";
import { RunFolder, viewFolder } from "../folder/run_folder.ts";
import { openingRecord, type RunRecord, settingsOf } from "../folder/run_record.ts";
import { OWN_ARITHMETIC } from "../plan/arithmetic.ts";
import { checkDeno } from "../plan/least_deno.ts";
import { type LoadedPipeline, loadPipeline, type PipelineSource } from "../plan/pipeline.ts";
import { hopflowHash, isBuiltIn, isFleeting } from "../plan/pipeline_id.ts";
import type { RunOptions } from "../plan/run_options.ts";
import { type Failure, jobCount, type JobResult, type Study, unitOf } from "../plan/study.ts";
import { checkTrialCount } from "../plan/trial_set.ts";
import { countCaveats } from "./caveats.ts";
import { chooseExecutor } from "./choose_executor.ts";
import type { Correction } from "./corrections.ts";
import { inOrder } from "./in_order.ts";
import { notebookProgress } from "./notebook_progress.ts";
import { performJobs } from "./perform_jobs.ts";
import { countDone } from "./preview.ts";
import { parseShard, shardOf } from "./shard.ts";

/** The error with which a run ends, after all its other trials have finished and been saved. */
export class TrialsFailed extends Error {
  override name = "TrialsFailed";

  constructor(readonly failures: readonly Failure[]) {
    const [{ trial, error }] = failures;
    const count = failures.length === 1 ? "1 trial failed" : `${failures.length} trials failed, the first of them`;
    super(`${count} (${trialLabel(trial)}): ${causeOf(error)}`, { cause: error });
  }
}

/** The path that the option `out` names. All shards of a run have the run's hash. */
export function folderOf(out: Required<RunOptions>["out"], { settings }: RunRecord): string {
  if (typeof out === "string") return expandHome(out);
  // Whoever edits hopflow itself and runs the same command again must not be handed the results from before.
  return expandHome(out(fingerprint(JSON.stringify({ ...settings, shard: undefined }), hopflowHash())));
}

function checkRules({ jobs, firstTrialOf = (job) => job }: Study, own: readonly Rule[]): void {
  const rules = new Map(jobs.rules.map((name) => [name, findRule(name, own)]));
  const hasManyBins = [jobs.settings.bins].flat().some((bins) => Number(bins) > USUAL_BINS);
  // Going through a million trials takes seconds.
  if (jobs.declared.builtIn.length === 0 && !hasManyBins) return;
  const all = [...rules.values()];
  for (const job of jobs.trials) {
    const rule = rules.get(job.rule) ?? findRule(job.rule, own);
    checkHonoured(job, rule);
    checkRead(job, all);
    checkRoomForBins(firstTrialOf(job), rule);
  }
}

/** The study, or its shard, if it can be run with these rules and options. */
function checkedStudy(study: Study, rules: readonly Rule[] | undefined, options: RunOptions): Study {
  const { out, saveNetworks, trace, shard } = options;
  checkTrialCount(jobCount(study));
  if (rules) checkRules(study, rules);
  if (saveNetworks && out === undefined) throw new InputError("Cannot save networks: the option out names no folder");
  if (trace && out === undefined) throw new InputError("Cannot trace: the option out names no folder");
  return shard === undefined ? study : shardOf(study, parseShard(shard));
}

function recordOf(study: Study, { id, url }: LoadedPipeline, workers: number): RunRecord {
  const datasets = Object.fromEntries(study.jobs.datasets.map(({ id, name }) => [id, name]));
  const sizes = Object.fromEntries(study.jobs.datasets.map(({ id, patterns }) => [id, patterns.count]));
  const [{ threshold, first, reading: { labels, layout, resize } = {} } = {}] = study.jobs.datasets;
  const options = { threshold, first, labels, layout, resize };
  const reading = Object.values(options).some((value) => value !== undefined) ? options : undefined;
  const module = url?.startsWith("file:") && !isBuiltIn(id) ? relative(".", fileURLToPath(url)) : undefined;
  const declared = declaring(study.jobs.declared)[DECLARED];
  const origin = { datasets, sizes, reading, module, renamed: id.renamed, declared };
  return openingRecord(settingsOf(study, id), origin, workers);
}

function preview(study: Study, loaded: LoadedPipeline, options: RunOptions): Observable<never> {
  const { out, saveNetworks, trace, dryRun } = options, record = recordOf(study, loaded, 0);
  const path = out === undefined ? undefined : folderOf(out, record);
  const folder = path === undefined ? undefined : viewFolder(path, study, record);
  const wanted = { networks: saveNetworks, training: trace };
  return (folder && !isFleeting(loaded.id) ? countDone(study, loaded, folder, wanted) : of(0)).pipe(
    tap((done) => dryRun?.({ total: jobCount(study), done, settings: record.settings, folder: path })),
    ignoreElements(),
    finalize(() => folder?.journal.close()),
  );
}

function runStudy(
  study: Study,
  loaded: LoadedPipeline,
  prepared: PreparedExecutor,
  options: RunOptions,
): Observable<JobResult> {
  const { out, saveNetworks, trace, signal, onSaved, onNotice = console.error, onCaveat = onNotice } = options;
  const record = recordOf(study, loaded, prepared.workers);
  const folder = out === undefined ? undefined : new RunFolder(folderOf(out, record), study, record, onNotice);
  const aside = isFleeting(loaded.id) ? folder?.startAfresh() : undefined;
  if (aside) {
    onNotice(
      "All trials are done again, since a function that no script holds may have changed. " +
        `The earlier run is in ${aside}. A pipeline in a module of its own would be reused.`,
    );
  }
  folder?.warnOfMixing([OWN_ARITHMETIC]);
  const { onRow, onProgress = notebookProgress(unitOf(study.command)) } = options;
  const caveats = countCaveats(study);
  const keep = (outcome: JobResult): void => {
    folder?.add(outcome);
    caveats.add(outcome);
  };
  const save = (): void => {
    const saved = folder?.close();
    if (folder && saved) onSaved?.(folder.path, saved.files, saved.trials);
    for (const message of caveats.messages()) onCaveat(message);
  };

  let executor: Executor | undefined, closing: Promise<void> | undefined;
  const close = (): Promise<void> => closing ??= closeExecutor(executor);
  const failures: Failure[] = [];
  const wanted = { networks: saveNetworks, training: trace };
  const told = new Set<Correction>();
  const onCorrection = (correction: Correction): void => {
    if (told.has(correction)) return;
    told.add(correction);
    onNotice(
      `Some trials in ${folder?.path} are done again, since ${correction.change}. ` +
        "The others are reused, and the earlier tables are kept.",
    );
  };
  const resources = { loaded, wanted, folder, signal, onCorrection };

  return concat(
    defer(() =>
      performJobs(study, { ...resources, executor: executor = prepared.open(folder?.path) }, { onRow, onProgress })
    )
      .pipe(
        tap({ next: keep, complete: save, error: save, unsubscribe: save }),
        finalize(close),
        inOrder(),
        tap(({ failure }) => failure && failures.push(failure)),
      ),
    defer(close).pipe(ignoreElements()),
    defer(() => failures.length > 0 ? throwError(() => new TrialsFailed(failures)) : EMPTY),
  );
}

/**
 * Loads the pipeline, checks the study against it, claims the folder, and only then starts work. Emits the outcomes in
 * the order of the jobs. However the stream ends, what has finished is saved and the workers are released.
 */
export function run(
  plan: (loaded: LoadedPipeline) => Study,
  source: PipelineSource<never>,
  options: RunOptions,
): Observable<JobResult> {
  return defer(async () => {
    if (options.out !== undefined) checkDeno();
    const loaded = await loadPipeline(source);
    for (const note of loaded.notes ?? []) (options.onNotice ?? console.error)(note);
    const study = checkedStudy(plan(loaded), loaded.rules, options);
    if (options.dryRun) return () => preview(study, loaded, options);
    const prepared = await chooseExecutor(study, loaded, options);
    return () => runStudy(study, loaded, prepared, options);
  }).pipe(concatMap((start) => start()));
}
