import type { Dataset } from "../../datasets/patterns/dataset.ts";
import { type Declaring, furtherValues } from "./declared.ts";
import type { Spec } from "./parameters.ts";

/** One network to train and test. Each stage passes it on with its own result added. */
export interface Trial extends Spec, Declaring {
  /** Where the patterns are drawn from. Without it they are random. */
  readonly dataset?: Dataset;
  /** Told how far training has come. A run sets it, to show its progress. */
  readonly onEpoch?: (epoch: number) => void;
}

/** `share` × `neurons` without the error of binary fractions, by which 0.29 × 100 would fall just short of 29. */
export function shareOfNeurons(share: number, neurons: number): number {
  return Number((share * neurons).toPrecision(14));
}

/** The number of patterns that a trial stores: m = round(αN). */
export function patternCount({ load, neurons }: Pick<Spec, "load" | "neurons">): number {
  return Math.round(shareOfNeurons(load, neurons));
}

/** What a trial has in the column `dataset`: the hash of its dataset's patterns, or "random". */
export function datasetId({ dataset }: Pick<Trial, "dataset">): string {
  return dataset?.id ?? "random";
}

/** A short description of a trial for a message, such as "hebbian, 100 neurons, load 0.5, seed 3". */
export function trialLabel(trial: Trial): string {
  const { rule, neurons, load, seed } = trial, further = Object.entries(furtherValues(trial));
  return [rule, `${neurons} neurons`, `load ${load}`, `seed ${seed}`, ...further.map((pair) => pair.join(" "))].join(
    ", ",
  );
}
