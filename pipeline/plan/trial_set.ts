import type { Dataset } from "../../datasets/dataset.ts";
import { fingerprint } from "../../datasets/fingerprint.ts";
import { InputError } from "../../datasets/input_error.ts";
import { LIMITS, trialsProblem } from "../../datasets/limits.ts";
import { PARAMETER_NAMES } from "../../stages/parameters.ts";
import { toRow } from "../../stages/row.ts";
import { datasetId, type Trial } from "../../stages/trial.ts";
import { type Grid, grid } from "./grid.ts";

/** The trials of a run, checked and counted. */
export interface TrialSet {
  readonly trials: Iterable<Trial>;
  readonly size: number;
  /** The names of the rules that they use. */
  readonly rules: readonly string[];
  /** JSON that tells this set from any other. */
  readonly settings: object;
  /** The datasets that they use. */
  readonly datasets: readonly Dataset[];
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

/** A grid stays lazy. Any other collection is read and checked at once. */
export function trialSet(given: Iterable<Trial>): TrialSet {
  if (isGrid(given)) {
    const { size, axes } = given;
    checkTrialCount(size, size / axes.seed.length);
    const settings = { ...axes, dataset: datasetId(given) };
    return { trials: given, size, rules: axes.rule.map(String), settings, datasets: datasetsOf([given]) };
  }
  const listed = Array.isArray(given) ? given : Iterator.from(given).take(LIMITS.trials + 1).toArray();
  checkTrialCount(listed.length);
  const trials = listed.flatMap((trial) => [...grid(trial)]);
  if (trials.length === 0) throw new InputError("Cannot run: there are no trials");
  const distinct = <T>(valueOf: (trial: Trial) => T): T[] => [...new Set(trials.map(valueOf))];
  return {
    trials,
    size: trials.length,
    rules: distinct(({ rule }) => rule),
    settings: {
      ...Object.fromEntries(PARAMETER_NAMES.map((name) => [name, distinct((trial) => trial[name])])),
      dataset: distinct(datasetId),
      trials: fingerprint(trials.map((trial) => fingerprint(JSON.stringify(toRow(trial)))).join()),
    },
    datasets: datasetsOf(trials),
  };
}
