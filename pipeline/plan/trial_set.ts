import { fingerprint } from "../../datasets/base/fingerprint.ts";
import { InputError } from "../../datasets/base/input_error.ts";
import { LIMITS, trialsProblem } from "../../datasets/base/limits.ts";
import type { Dataset } from "../../datasets/patterns/dataset.ts";
import { defaultsOf } from "../../stages/learn/honours.ts";
import { findRule } from "../../stages/learn/rules/rules.ts";
import {
  type Declared,
  declaredIn,
  declaredOf,
  declaring,
  type None,
  type Schemas,
} from "../../stages/trial/declared.ts";
import { PARAMETER_NAMES } from "../../stages/trial/parameters.ts";
import { type Row, toRow } from "../../stages/trial/row.ts";
import { datasetId, type Trial } from "../../stages/trial/trial.ts";
import { type Declarations, declarationsFor } from "./declarations.ts";
import { asDeclared, type Grid, grid } from "./grid.ts";
import type { LoadedPipeline } from "./pipeline.ts";

/** The trials of a run, checked and counted. */
export interface TrialSet {
  readonly trials: Iterable<Trial>;
  readonly size: number;
  /** The names of the rules that they use. */
  readonly rules: readonly string[];
  /** JSON that tells this set from any other. */
  readonly settings: Readonly<Record<string, unknown>>;
  /** The datasets that they use. */
  readonly datasets: readonly Dataset[];
  readonly declared: Declared;
}

/** Whether these trials are made as they are drawn, from axes. */
export function isGrid(trials: Iterable<Trial>): trials is Grid {
  return "axes" in trials;
}

function datasetsOf(users: readonly Pick<Trial, "dataset">[]): Dataset[] {
  return [...new Set(users.flatMap(({ dataset }) => dataset ?? []))];
}

/** Refuses a run that is past the limit. */
export function checkTrialCount(count: number, conditions?: number): void {
  const problem = trialsProblem(count, conditions);
  if (problem) throw new InputError(`Cannot run: ${problem}`);
}

/** Each trial checked. They may come from several grids, and all get the columns of any. */
function checkedList(listed: readonly Trial[], module: Declarations<Schemas>, defaults: Row): Trial[] {
  const trials = listed.flatMap((trial) => [...grid<None>({ ...defaults, ...trial }, declarationsFor(trial, module))]);
  const marks = declaring(declaredIn(trials));
  return trials.map((trial) => ({ ...trial, ...marks }));
}

/**
 * With what a pipeline's module declares, and the `defaults` of its rules' parameters. A grid stays lazy. Any other
 * collection is read and checked at once.
 */
export function trialSet(given: Iterable<Trial>, module?: Declarations<Schemas>, defaults: Row = {}): TrialSet {
  if (isGrid(given)) {
    const trials = module ? asDeclared(given, module, defaults) : given, { size, axes } = trials;
    checkTrialCount(size, size / axes.seed.length);
    const settings = { ...axes, dataset: datasetId(trials) }, rules = axes.rule.map(String);
    return { trials, size, rules, settings, datasets: datasetsOf([trials]), declared: declaredOf(trials) };
  }
  const listed = Array.isArray(given) ? given : Iterator.from(given).take(LIMITS.trials + 1).toArray();
  checkTrialCount(listed.length);
  const trials = checkedList(listed, module ?? {}, defaults);
  if (trials.length === 0) throw new InputError("Cannot run: there are no trials");
  const distinct = <T>(valueOf: (trial: Trial) => T): T[] => [...new Set(trials.map(valueOf))];
  const declared = declaredOf(trials[0]), names = [...PARAMETER_NAMES, ...declared.parameters];
  return {
    trials,
    size: trials.length,
    rules: distinct(({ rule }) => rule),
    settings: {
      ...Object.fromEntries(names.map((name) => [name, distinct((trial) => Reflect.get(trial, name) ?? null)])),
      dataset: distinct(datasetId),
      trials: fingerprint(trials.map((trial) => fingerprint(JSON.stringify(toRow(trial)))).join()),
    },
    datasets: datasetsOf(trials),
    declared,
  };
}

/** The same trials, once the pipeline's module is known. What a bare function's rules read is not. */
export function declaredBy(module: Pick<LoadedPipeline, "parameters" | "indices" | "rules">, jobs: TrialSet): TrialSet {
  const { parameters, indices, rules } = module;
  const defaults = rules ? defaultsOf(jobs.rules.map((name) => findRule(name, rules)), parameters) : {};
  return parameters || indices || Object.keys(defaults).length > 0 ? trialSet(jobs.trials, module, defaults) : jobs;
}
