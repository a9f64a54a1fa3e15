import { lastValueFrom, of } from "rxjs";
import { type Dataset, datasetOf } from "../datasets/dataset.ts";
import { InputError } from "../datasets/input_error.ts";
import { sizeProblem } from "../datasets/limits.ts";
import type { Patterns } from "../datasets/patterns.ts";
import type { Patterned } from "../stages/generate_patterns.ts";
import { type StoredNetwork, storedNetworkOf } from "../stages/memory/stored_network.ts";
import { ParameterError } from "../stages/parameter_error.ts";
import type { Spec } from "../stages/parameters.ts";
import { findRule } from "../stages/train/rules.ts";
import { train, type TrainOptions } from "../stages/train/train.ts";
import type { Trial } from "../stages/trial.ts";
import { grid } from "./grid.ts";

/** The parameters that decide how given patterns are stored. */
export const STORE_PARAMETERS = [
  "rule",
  "seed",
  "pin_constant",
  "epochs",
  "optimizer",
  "learning_rate",
  "target_weight",
  "train_target_weight",
  "train_flips",
  "binning",
  "bins",
  "gradient",
] as const;

/** The rule with the widest basins. */
export const STORE_RULE = "robust";

/** Options of `store`: parameters of training, rules of your own, and a listener that is told each epoch. */
export type StoreOptions =
  & Partial<Pick<Spec, typeof STORE_PARAMETERS[number]>>
  & TrainOptions
  & Pick<Trial, "onEpoch">;

/** The trial that stores all of a dataset, in its order. What cannot work is refused here. */
export function storeTrial(dataset: Dataset, { rules, onEpoch, rule = STORE_RULE, ...given }: StoreOptions): Patterned {
  const { patterns } = dataset, problem = sizeProblem(patterns.neurons, patterns.count);
  if (problem) throw new InputError(`Cannot store ${dataset.name}: ${problem}`);
  const trials = grid({ ...given, rule, dataset });
  const [name, values] = Object.entries(trials.axes).find(([, values]) => values.length > 1) ?? [];
  if (name) throw new ParameterError(name, values?.join(), "one network takes one value; sweep compares several");
  const [trial] = trials;
  findRule(trial.rule, rules);
  return { ...trial, load: patterns.count / patterns.neurons, patterns, onEpoch };
}

/**
 * Trains one network on all the patterns, by `robust` unless another rule is named.
 *
 * ```ts
 * import { deepEqual } from "node:assert/strict";
 * import { fixedPoints, patternsFrom } from "hopflow";
 *
 * const stored = await store(patternsFrom([[1, -1, 1, -1, 1, -1], [1, 1, 1, -1, -1, -1]]));
 * deepEqual(fixedPoints(stored), [true, true]);
 * ```
 */
export async function store(given: Dataset | Patterns, options: StoreOptions = {}): Promise<StoredNetwork> {
  const dataset = "patterns" in given
    ? given
    : datasetOf("the patterns", { patterns: given, encoding: "-1/1", notes: [] });
  return storedNetworkOf(await lastValueFrom(of(storeTrial(dataset, options)).pipe(train(options))));
}
