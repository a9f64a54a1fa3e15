import type { Dataset } from "../../datasets/patterns/dataset.ts";
import { type Declaring, furtherValues } from "./declared.ts";
import type { Spec } from "./parameters.ts";

/** One network to train and test. Each stage passes it on with its own result added. */
export interface Trial extends Spec, Declaring {
  /** Where the patterns are drawn from. Without it they are random. */
  readonly dataset?: Dataset;
  /** Told how far training has come. */
  readonly onEpoch?: (epoch: number) => void;
}

/** `share` × `neurons` as it is in decimals: in floats, 0.29 × 100 falls just short of 29. */
export function shareOfNeurons(share: number, neurons: number): number {
  return Number((share * neurons).toPrecision(14));
}

/** m = round(αN). */
export function patternCount({ load, neurons }: Pick<Spec, "load" | "neurons">): number {
  return Math.round(shareOfNeurons(load, neurons));
}

/** The `dataset` column, and the setting of the same name. */
export function datasetId({ dataset }: Pick<Trial, "dataset">): string {
  return dataset?.id ?? "random";
}

/** Enough to tell a trial from its neighbours, for a message. */
export function trialLabel(trial: Trial): string {
  const { rule, neurons, load, seed } = trial, further = Object.entries(furtherValues(trial));
  return [rule, `${neurons} neurons`, `load ${load}`, `seed ${seed}`, ...further.map((pair) => pair.join(" "))].join(
    ", ",
  );
}
