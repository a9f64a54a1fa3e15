// What it takes for patterns to count as stored.

import type { Patterns } from "../../../datasets/patterns/patterns.ts";
import { inBatches } from "../../networks/batches.ts";
import { fieldsOf } from "../../networks/fields_of.ts";
import type { Network, Trained } from "../../networks/network.ts";
import { optionalParameter } from "../../trial/optional_parameters.ts";
import { accuracyOf, STORED } from "./recall.ts";

/** Yields for each pattern the neurons whose fields lack its sign. A field of 0 upholds nothing. */
export function* notUpheld(network: Network, patterns: Patterns): Generator<number[]> {
  for (const batch of inBatches(patterns)) {
    const { neurons, values } = batch, fields = fieldsOf(network, batch);
    for (let first = 0; first < values.length; first += neurons) {
      const wrong: number[] = [];
      for (let i = 0; i < neurons; i++) if (!(values[first + i] * fields[first + i] > 0)) wrong.push(i);
      yield wrong;
    }
  }
}

/** The share of the patterns in which every field has its neuron's sign. */
export function upheldShare(network: Network, patterns: Patterns): number {
  return notUpheld(network, patterns).reduce((upheld, { length }) => upheld + Number(length === 0), 0) / patterns.count;
}

/** Whether a network meets its trial's criterion. */
export function meetsCriterion(trial: Trained): boolean {
  const isExact = optionalParameter(trial, "criterion") === "exact";
  return (isExact ? upheldShare(trial.network, trial.patterns) : accuracyOf(trial).accuracy_cos) >= STORED;
}
