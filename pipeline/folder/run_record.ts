import { existsSync, statSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { causeOf, InputError } from "../../datasets/base/input_error.ts";
import { RULE_ACCOUNT } from "../../stages/learn/rule_account.ts";
import { type Declared, joinDeclared } from "../../stages/trial/declared.ts";
import { toRow } from "../../stages/trial/row.ts";
import { GPU } from "../../stages/kernel/webgpu/gpu.ts";
import { ARITHMETIC, type Arithmetic } from "../plan/arithmetic.ts";
import type { PipelineId } from "../plan/pipeline_id.ts";
import type { TrialCounts } from "../plan/run_options.ts";
import { jobCount, type JobResult, type Sized, type Study } from "../plan/study.ts";
import metadata from "../../deno.json" with { type: "json" };

/** The record's name in a run folder. */
export const RECORD = "run.json";

/**
 * The versions of a run folder's layout. The second adds further parameters and indices, which a hopflow that knows only
 * the first would pool. A run that has neither is still written in the first.
 */
const PLAIN_FORMAT = 1, DECLARING_FORMAT = 2;

const NAMES = z.array(z.string()).readonly();

/** The setting `numerics`. A folder with another value is refused whole, so changed results go into corrections.ts. */
const NUMERICS = 1;

/** The part of `run.json` that hopflow reads back. */
const RUN_RECORD = z.looseObject({
  format: z.literal([PLAIN_FORMAT, DECLARING_FORMAT]),
  status: z.enum(["running", "complete", "failed", "interrupted"]),
  settings: z.record(z.string(), z.unknown()),
  module: z.string().optional(),
  /** The hashes of the pipeline's code in `settings`, by those that hopflow 0.1 gave it, where they differ. */
  renamed: z.record(z.string(), z.string()).optional(),
  /** What computed the trials in the journal. */
  arithmetic: z.array(ARITHMETIC).optional(),
  /** The GPUs that computed some of them. */
  gpus: z.array(GPU).readonly().optional(),
  declared: z.object({ parameters: NAMES, builtIn: NAMES, indices: NAMES }).optional(),
  /** The parameters that belong to the user's rules. A run may gain one, together with its rule. */
  ruleParameters: NAMES.optional(),
  /** What the methods say of each of the user's rules in the run, by its name. */
  ownRules: z.record(z.string(), RULE_ACCOUNT).optional().catch(undefined),
  /** The number of patterns in each dataset, by its id. */
  sizes: z.record(z.string(), z.number()).optional(),
  trials: z.looseObject({ total: z.number(), failed: z.number() }).optional(),
});

/** The content of `run.json`. */
export type RunRecord = z.output<typeof RUN_RECORD>;

/** The text of `run.json` for a record. */
export function recordText(record: RunRecord): string {
  return JSON.stringify(record, null, 2) + "\n";
}

/** The record in a file's JSON, if this version knows it. */
export const checkedRecord = (content: unknown): RunRecord | undefined => RUN_RECORD.safeParse(content).data;

/** A folder's record, if it has one. */
export function readRecord(folder: string): RunRecord | undefined {
  if (!existsSync(join(folder, RECORD))) return undefined;
  const text = Deno.readTextFileSync(join(folder, RECORD));
  try {
    return RUN_RECORD.parse(JSON.parse(text));
  } catch {
    throw new Error(`its ${RECORD} is damaged, or not one that this version of hopflow knows; choose another folder`);
  }
}

/**
 * The record in a folder that a user has named, if it has one. `action` words a refusal, as in "Cannot report on …".
 */
export function recordIn(folder: string, action: string): RunRecord | undefined {
  try {
    if (!existsSync(folder)) throw new Error("there is no such folder");
    if (!statSync(folder).isDirectory()) throw new Error("it is a file, and that takes the folder of a run");
    return readRecord(folder);
  } catch (error) {
    throw new InputError(`Cannot ${action} ${folder}: ${causeOf(error)}`);
  }
}

/** The record in a folder that a user has named. It refuses a folder without one, as in "Cannot `action` …". */
export function requiredRecord(folder: string, action: string): RunRecord {
  const record = recordIn(folder, action);
  if (!record) {
    throw new InputError(`Cannot ${action} ${folder}: it holds no ${RECORD}, so it is not the folder of one run`);
  }
  return record;
}

/** Whether a run was given a list of trials, which its record does not hold, in place of a grid. */
export const isOfList = ({ settings }: RunRecord): boolean => "trials" in settings;

/** The name of each dataset of a run, by its id. */
export const datasetNames = ({ datasets }: RunRecord): Record<string, string> =>
  z.record(z.string(), z.string()).catch({}).parse(datasets);

const UNKNOWN = z.string().catch("unknown");

/** The version of hopflow that last started a run, and the platform that it did so on. */
export const machineOf = ({ machine }: RunRecord): { hopflow: string; platform: string } =>
  z.object({ hopflow: UNKNOWN, platform: UNKNOWN }).parse(Object(machine));

/**
 * The arithmetics that computed a run's trials. Of a run of hopflow 0.1, only the Deno that it last ran on is known.
 */
export function arithmeticsOf({ arithmetic, machine }: RunRecord): Arithmetic[] {
  return arithmetic ?? [ARITHMETIC.catch({ deno: "of an unknown version" }).parse(machine)];
}

/** A run's settings, with today's hashes of its pipeline's code. */
export function currentSettings(
  settings: RunRecord["settings"],
  renamed: RunRecord["renamed"] = {},
): RunRecord["settings"] {
  const current = new Map<unknown, unknown>(Object.entries(renamed));
  return Object.fromEntries(Object.entries(settings).map(([name, value]) => [name, current.get(value) ?? value]));
}

/** All that decides a run's results. */
export function settingsOf(study: Study, { renamed: _, ...pipelineId }: PipelineId): RunRecord["settings"] {
  const { command, jobs, settings, shard } = study;
  return { command, numerics: NUMERICS, ...pipelineId, ...jobs.settings, ...settings, ...shard && { shard } };
}

/**
 * Where a run came from: the name and size of each dataset by its id, the options that its file was read by, the path
 * of a pipeline of the user's, and what was declared.
 */
type Origin =
  & Readonly<Record<string, unknown>>
  & Pick<RunRecord, "module" | "sizes" | "renamed" | "ruleParameters" | "ownRules">
  & {
    readonly declared?: Declared;
  };

/** The record of a run that is about to start. */
export function openingRecord(
  settings: RunRecord["settings"],
  { datasets, sizes, reading, module, renamed, declared, ruleParameters, ownRules }: Origin,
  workers: number,
): RunRecord {
  return {
    format: declared ? DECLARING_FORMAT : PLAIN_FORMAT,
    status: "running",
    settings,
    declared,
    ruleParameters,
    ownRules,
    module,
    renamed,
    datasets,
    sizes,
    reading,
    arithmetic: [],
    machine: { hopflow: metadata.version, ...Deno.version, platform: Deno.build.target, workers },
    started: new Date().toISOString(),
  };
}

/** A run's opening record, with the status, time, counts and failures that it has at its end. */
export function closingRecord(
  opening: RunRecord,
  study: Sized,
  outcomes: readonly JobResult[],
): RunRecord & { trials: TrialCounts } {
  const failures = outcomes.flatMap(({ failure }) => failure ?? []);
  const ended = outcomes.filter(({ finished }) => finished).length + failures.length;
  const total = outcomes.reduce((sum, { trials }) => sum + trials.length, failures.length);
  const reused = outcomes.reduce((sum, { reused }) => sum + reused, 0);
  const indices = outcomes.flatMap(({ trials }) =>
    trials.flatMap(({ evidence }) => evidence?.switchedOn?.indices ?? [])
  );
  return {
    ...opening,
    ...indices.length > 0 && { format: DECLARING_FORMAT, declared: joinDeclared(opening.declared ?? {}, { indices }) },
    status: ended < jobCount(study) ? "interrupted" : failures.length > 0 ? "failed" : "complete",
    seconds: (Date.now() - Date.parse(String(opening.started))) / 1000,
    trials: { total, reused, failed: failures.length },
    failures: failures.map(({ trial, error }) => (
      { trial: toRow(trial), cause: causeOf(error), stack: error instanceof Error ? error.stack : undefined }
    )),
  };
}
