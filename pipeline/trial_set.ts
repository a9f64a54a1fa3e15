import { fingerprint } from "../datasets/fingerprint.ts";
import { InputError } from "../datasets/input_error.ts";
import { toRow } from "../stages/row.ts";
import { datasetId, type Trial } from "../stages/trial.ts";
import { type Grid, grid } from "./grid.ts";

/** The trials of a run, checked and counted. */
export interface TrialSet {
  readonly trials: Iterable<Trial>;
  readonly size: number;
  /** The names of the rules that they use. */
  readonly rules: readonly string[];
  /** JSON that tells this set from any other. */
  readonly settings: object;
  /** The name of each dataset that they use, by its id. */
  readonly datasets: Readonly<Record<string, string>>;
}

function isGrid(trials: Iterable<Trial>): trials is Grid {
  return "axes" in trials;
}

function datasetNames(users: readonly Pick<Trial, "dataset">[]): Record<string, string> {
  return Object.fromEntries(users.flatMap(({ dataset }) => dataset ? [[dataset.id, dataset.name]] : []));
}

/** A grid stays lazy. Any other collection is read and checked at once. */
export function trialSet(given: Iterable<Trial>): TrialSet {
  if (isGrid(given)) {
    const { size, axes } = given;
    const settings = { ...axes, dataset: datasetId(given) };
    return { trials: given, size, rules: axes.rule.map(String), settings, datasets: datasetNames([given]) };
  }
  const trials = [...given].flatMap((trial) => [...grid(trial)]);
  if (trials.length === 0) throw new InputError("Cannot run: there are no trials");
  return {
    trials,
    size: trials.length,
    rules: [...new Set(trials.map(({ rule }) => rule))],
    settings: { trials: fingerprint(JSON.stringify(trials.map(toRow))) },
    datasets: datasetNames(trials),
  };
}
