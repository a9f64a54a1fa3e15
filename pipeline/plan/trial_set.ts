import { z } from "zod";
import { fingerprint } from "../../datasets/base/fingerprint.ts";
import { InputError } from "../../datasets/base/input_error.ts";
import { LIMITS, trialsProblem } from "../../datasets/base/limits.ts";
import type { Dataset } from "../../datasets/patterns/dataset.ts";
import { type Declarations, ownParameters } from "../../stages/learn/parameter_table.ts";
import type { Rule } from "../../stages/learn/rule.ts";
import { CELL } from "../../stages/trial/cell.ts";
import {
  type Declared,
  declaredIn,
  declaredOf,
  declaring,
  type None,
  type Schemas,
} from "../../stages/trial/declared.ts";
import { PARAMETER_NAMES } from "../../stages/trial/parameters.ts";
import { toRow } from "../../stages/trial/row.ts";
import { datasetId, type Trial } from "../../stages/trial/trial.ts";
import { checkedGrid, type Grid, grid, ruleDefaults, withAxes } from "./grid.ts";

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
  /** The user's rules, if a module or a grid has declared them. Those of a bare function are unknown. */
  readonly ownRules?: readonly Rule[];
  /** What the user should be told of how the trials were chosen. */
  readonly notes?: readonly string[];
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

/** The schema of a user's parameter whose values were checked by the grid that made them. */
const CHECKED = z.optional(CELL);

/** What a module declares, together with what else a grid or a trial was made with. The module's schemas win. */
function declarationsFor(holder: object, module: Declarations<Schemas>): Declarations<Schemas> {
  const { parameters, builtIn, indices } = declaredOf(holder), known = ownParameters(module).map(({ name }) => name);
  const others = parameters.filter((name) => !builtIn.includes(name) && !known.includes(name)).map((
    name,
  ) => [name, CHECKED]);
  return {
    parameters: { ...module.parameters, ...Object.fromEntries(others) },
    indices: [...new Set([...module.indices ?? [], ...indices])],
    rules: module.rules,
  };
}

/** A list of trials, each checked. They may come from several grids, and all get the columns of any. */
function checkedList(listed: readonly Trial[], module: Declarations<Schemas>): Trial[] {
  const defaults = ruleDefaults([...new Set(listed.map(({ rule }) => rule))], module);
  const trials = listed.flatMap((trial) => [...grid<None>({ ...defaults, ...trial }, declarationsFor(trial, module))]);
  const marks = declaring(declaredIn(trials));
  return trials.map((trial) => ({ ...trial, ...marks }));
}

/** Checks and counts trials, as if they had been made with what a `module` declares. A grid stays lazy. */
export function trialSet(given: Iterable<Trial>, module?: Declarations<Schemas>): TrialSet {
  if (isGrid(given)) {
    const trials = module ? checkedGrid(given.axes, declarationsFor(given, module), given.dataset) : given;
    const { size, axes, rules: ownRules } = trials;
    checkTrialCount(size, size / axes.seed.length);
    const settings = { ...axes, dataset: datasetId(trials) }, rules = axes.rule.map(String);
    return { trials, size, rules, settings, datasets: datasetsOf([trials]), declared: declaredOf(trials), ownRules };
  }
  const listed = Array.isArray(given) ? given : Iterator.from(given).take(LIMITS.trials + 1).toArray();
  checkTrialCount(listed.length);
  const trials = checkedList(listed, module ?? {});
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

/** A run's trials with the parameters and indices that its pipeline's module declares. A bare function declares none. */
export function declaredBy(module: Declarations<Schemas>, jobs: TrialSet): TrialSet {
  const names = [...ownParameters(module), ...module.indices ?? [], ...Object.keys(ruleDefaults(jobs.rules, module))];
  return { ...jobs, ...names.length > 0 && trialSet(jobs.trials, module), ownRules: module.rules ?? jobs.ownRules };
}

/** How many trials each of `conditionsOf` stands for. */
export const repeatsOf = ({ trials }: TrialSet): number => isGrid(trials) ? trials.axes.seed.length : 1;

/** One trial for each condition of a set: a grid's with its first seed, and all of a list. */
export function conditionsOf({ trials }: TrialSet): Iterable<Trial> {
  return isGrid(trials) ? withAxes(trials, { seed: trials.axes.seed.slice(0, 1) }) : trials;
}
