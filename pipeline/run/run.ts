import { relative } from "node:path";
import { fileURLToPath } from "node:url";
import {
  concat,
  concatMap,
  defer,
  distinct,
  EMPTY,
  finalize,
  ignoreElements,
  type Observable,
  of,
  tap,
  throwError,
} from "rxjs";
import { fingerprint } from "../../datasets/base/fingerprint.ts";
import { expandHome } from "../../datasets/base/home.ts";
import { causeOf, InputError } from "../../datasets/base/input_error.ts";
import { parameterTable } from "../../stages/learn/parameter_table.ts";
import { accountOf } from "../../stages/learn/rule_account.ts";
import { declaring } from "../../stages/trial/declared.ts";
import type { Row } from "../../stages/trial/row.ts";
import { trialLabel } from "../../stages/trial/trial.ts";
import { warning$ } from "../../stages/trial/warn.ts";
import { closeExecutor } from "../executors/closings.ts";
import type { Executor, PreparedExecutor } from "../executors/executor.ts";
import { RunFolder, viewFolder } from "../folder/run_folder.ts";
import { openingRecord, type RunRecord, settingsOf } from "../folder/run_record.ts";
import { OWN_ARITHMETIC } from "../plan/arithmetic.ts";
import { checkJobs } from "../plan/check_jobs.ts";
import { gpuWarner } from "../plan/gpus.ts";
import { type KernelWork, kernelWork } from "../plan/kernel_work.ts";
import { checkDeno } from "../plan/least_deno.ts";
import { type LoadedPipeline, loadPipeline, type PipelineSource, STABILITY_PIPELINE } from "../plan/pipeline.ts";
import { hopflowHash, isBuiltIn, isFleeting, moduleId } from "../plan/pipeline_id.ts";
import type { RunOptions } from "../plan/run_options.ts";
import { scaleNotes } from "../plan/scale_notes.ts";
import { jobCount, type JobResult, type Study, type TrialFailure } from "../plan/study.ts";
import { checkTrialCount, conditionsOf, repeatsOf } from "../plan/trial_set.ts";
import { type Aftermath, type Unread, unreadParameters } from "../plan/unread.ts";
import { countCaveats } from "./caveats.ts";
import { chooseExecutor } from "./choose_executor.ts";
import type { Correction } from "./corrections.ts";
import { inOrder } from "./in_order.ts";
import { type Emit, observable } from "./observe.ts";
import { performJobs } from "./perform_jobs.ts";
import { trialPerformer } from "./perform_trial.ts";
import { countDone } from "./preview.ts";
import { parseShard, shardOf } from "./shard.ts";

/** The error with which a run ends, after all its other trials have finished and been saved. */
export class TrialsFailed extends Error {
  override name = "TrialsFailed";

  constructor(readonly failures: readonly TrialFailure[]) {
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

/** Refuses a study that cannot be run with this pipeline and these options. */
function checkStudy(study: Study, loaded: LoadedPipeline, options: RunOptions): void {
  const { out, saveNetworks, trace } = options;
  checkTrialCount(jobCount(study));
  if (loaded.rules) checkJobs(study.jobs, loaded, study.firstTrialOf);
  if (saveNetworks && out === undefined) throw new InputError("Cannot save networks: the option out names no folder");
  if (trace && out === undefined) throw new InputError("Cannot trace: the option out names no folder");
}

/** What a run does with its networks, as far as that is known. A traced run estimates atoms at each checkpoint. */
function aftermathOf({ id }: LoadedPipeline, { trace = false, saveNetworks }: RunOptions): Aftermath {
  const hasAtoms = isBuiltIn(id) ? trace || id.pipeline !== moduleId(STABILITY_PIPELINE) : undefined;
  return { hasAtoms, savesNetworks: saveNetworks };
}

/** What the first trials of a study's jobs ask of their kernels. */
function kernelWorkOf({ jobs, firstTrialOf = (job) => job }: Study): KernelWork {
  return kernelWork(Iterator.from(conditionsOf(jobs)).map(firstTrialOf), repeatsOf(jobs), jobs.ownRules);
}

/** What the methods will say of each of the user's rules that a study runs, if it runs any. */
function ownRuleAccounts({ jobs }: Study): RunRecord["ownRules"] {
  const used = jobs.ownRules?.filter(({ name }) => jobs.rules.includes(name)) ?? [];
  if (used.length === 0) return undefined;
  const trials = Map.groupBy(conditionsOf(jobs), ({ rule }) => rule);
  return Object.fromEntries(used.map((rule) => [rule.name, accountOf(rule, trials.get(rule.name) ?? [])]));
}

function recordOf(study: Study, { id, url, parameters }: LoadedPipeline, workers: number): RunRecord {
  const datasets = Object.fromEntries(study.jobs.datasets.map(({ id, name }) => [id, name]));
  const sizes = Object.fromEntries(study.jobs.datasets.map(({ id, patterns }) => [id, patterns.count]));
  const [{ threshold, first, reading: { labels, layout, resize, levels, window } = {} } = {}] = study.jobs.datasets;
  const options = { threshold, first, labels, layout, resize, levels, window };
  const reading = Object.values(options).some((value) => value !== undefined) ? options : undefined;
  const module = url?.startsWith("file:") && !isBuiltIn(id) ? relative(".", fileURLToPath(url)) : undefined;
  const { $declared: declared } = declaring(study.jobs.declared);
  const ofRules = parameterTable({ parameters, rules: study.jobs.ownRules }).filter(({ owner, isOwn }) =>
    owner === "rule" && isOwn
  );
  const ruleParameters = ofRules.length > 0 ? ofRules.map(({ name }) => name) : undefined;
  const ownRules = ownRuleAccounts(study);
  const origin = { datasets, sizes, reading, module, renamed: id.renamed, declared, ruleParameters, ownRules };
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
  { unread, work }: { readonly unread: Unread; readonly work: KernelWork },
  options: RunOptions,
  emit: Emit,
): Observable<JobResult> {
  const { out, saveNetworks, trace, signal } = options, told = new Set<string>();
  const onNotice = (message: string): void => emit({ type: "notice", message });
  function tellOnce(message: string): void {
    if (!told.has(message)) onNotice(message);
    told.add(message);
  }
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
  // Another kernel would not go on with the trials that are there.
  if (work.advice && !folder?.journal.unasked) emit({ type: "notice", message: work.advice, parameter: "kernel" });
  const warnOfGpu = gpuWarner(folder?.gpus ?? [], tellOnce);
  warnOfGpu(prepared.gpu);

  const caveats = countCaveats(study);
  const keep = (outcome: JobResult): void => {
    folder?.add(outcome);
    caveats.add(outcome);
    study.notesOn?.(outcome).forEach(tellOnce);
    for (const { evidence } of outcome.trials) {
      evidence?.warnings?.forEach(tellOnce);
      if (evidence?.gpu) warnOfGpu(evidence.gpu);
    }
  };
  const save = (): void => {
    const saved = folder?.close();
    if (folder && saved) emit({ type: "saved", folder: folder.path, ...saved });
    for (const message of caveats.messages()) emit({ type: "caveat", message });
  };

  let executor: Executor | undefined, closing: Promise<void> | undefined;
  const close = (): Promise<void> => closing ??= closeExecutor(executor);
  const failures: TrialFailure[] = [];
  const wanted = { networks: saveNetworks, training: trace };
  const onCorrection = ({ change }: Correction): void =>
    tellOnce(
      `Some trials in ${folder?.path} are done again, since ${change}. ` +
        "The others are reused, and the earlier tables are kept.",
    );

  const axes = Object.entries(study.jobs.settings).flatMap(([name, values]) =>
    [values].flat().length > 1 ? [name] : []
  );
  // A run that is stopped starts no trial, but still collects those in its journal, so that its tables hold them all.
  const goesOn = (): boolean => !signal?.aborted || Boolean(folder?.journal.unasked);

  function start(): Observable<JobResult> {
    executor = prepared.open(folder?.path);
    const resources = { loaded, executor, wanted, folder, signal, isUnread: unread.isUnread, onCorrection };
    const resultOf = trialPerformer(resources, axes);
    return performJobs(study, { concurrency$: executor.concurrency$, resultOf, goesOn }, emit);
  }
  return concat(
    defer(start).pipe(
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
 * Loads the pipeline, checks the study against it, claims the folder, and only then starts work. Emits the study's rows
 * in the order of its jobs. However the stream ends, what has finished is saved and the workers are released.
 */
export function run(
  plan: (loaded: LoadedPipeline) => Study,
  source: PipelineSource<never>,
  options: RunOptions,
): Observable<Row> {
  async function prepare(emit: Emit): Promise<() => Observable<Row>> {
    const onNotice = (message: string): void => emit({ type: "notice", message });
    if (options.out !== undefined) checkDeno();
    const hearing = warning$.pipe(distinct()).subscribe(onNotice);
    const loaded = await loadPipeline(source).finally(() => hearing.unsubscribe());
    loaded.notes?.forEach(onNotice);
    const whole = plan(loaded);
    checkStudy(whole, loaded, options);
    const study = options.shard === undefined ? whole : shardOf(whole, parseShard(options.shard));
    const unread = unreadParameters(whole.jobs, loaded, aftermathOf(loaded, options));
    for (const { notes } of [study.jobs, study]) notes?.forEach(onNotice);
    scaleNotes(whole.jobs).forEach(onNotice);
    for (const { parameter, message } of unread.notices) {
      emit({ type: "notice", message: `Warning: ${message}`, parameter });
    }
    if (options.dryRun) return () => preview(study, loaded, options);
    const work = kernelWorkOf(study);
    const prepared = await chooseExecutor(study, loaded, options, onNotice, work);
    return () =>
      runStudy(study, loaded, prepared, { unread, work }, options, emit).pipe(
        concatMap((outcome) => study.emitted(outcome)),
      );
  }
  return observable((emit) => defer(() => prepare(emit)).pipe(concatMap((start) => start())), options);
}
