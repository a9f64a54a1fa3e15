// What it takes for patterns to count as stored.

import type { Patterns } from "../../../datasets/patterns/patterns.ts";
import { fieldsOf } from "../../networks/fields_of.ts";
import type { Network, Trained } from "../../networks/network.ts";
import { optionalParameter } from "../../trial/optional_parameters.ts";
import { accuracyOf, STORED } from "./recall.ts";

/** The share of the patterns in which every field has its neuron's sign. A field of 0 upholds nothing. */
export function upheldShare(network: Network, patterns: Patterns): number {
  const { neurons, count, values } = patterns, fields = fieldsOf(network, patterns);
  let upheld = 0;
  for (let p = 0; p < count; p++) {
    let i = 0;
    while (i < neurons && values[p * neurons + i] * fields[p * neurons + i] > 0) i++;
    if (i === neurons) upheld++;
  }
  return upheld / count;
}

/** Whether a network meets its trial's criterion. */
export function meetsCriterion(trial: Trained): boolean {
  const isExact = optionalParameter(trial, "criterion") === "exact";
  return (isExact ? upheldShare(trial.network, trial.patterns) : accuracyOf(trial).accuracy_cos) >= STORED;
}
