// Whether samples are enough, and independent enough, for their atoms to mean what they seem to.

import { allSourcesOf, type Outcomes } from "./outcomes.ts";
import { sumsBy, type Variable } from "./variable.ts";

/**
 * In bits, by how much the information in all sources is too great on average for independent samples: the mean of a
 * χ² with (combinations − 1)(values of y − 1) degrees of freedom, over 2n ln 2. A truth table, which lists each
 * combination of the sources once, is no sample.
 */
export function samplingBias(outcomes: Outcomes): { combinations: number; bits: number } {
  const { sources, y, weights, total } = outcomes;
  const combinations = sumsBy(allSourcesOf(outcomes), weights).filter((sum) => sum > 0).length;
  const possible = sources.reduce((product, { size }) => product * size, 1);
  const isTruthTable = total === combinations && total === possible && sources.every(({ size }) => size > 1);
  return { combinations, bits: isTruthTable ? 0 : (combinations - 1) * (y.size - 1) / (2 * total * Math.LN2) };
}

/** By how many standard deviations equal neighbours must be more common than in a random order. */
const NOTABLE = 3;

function repeatsItself({ values, size }: Variable): boolean {
  const counts = new Float64Array(size), neighbours = values.length - 1;
  let repeats = 0;
  values.forEach((value, row) => {
    counts[value]++;
    if (row > 0 && value === values[row - 1]) repeats++;
  });
  const byChance = counts.reduce((sum, count) => sum + count * (count - 1), 0) / (values.length * neighbours);
  return repeats - neighbours * byChance > NOTABLE * Math.sqrt(neighbours * byChance * (1 - byChance));
}

/**
 * Whether neighbouring observations are alike both in y and in a source, as those of a slow recording are. A
 * permutation test then finds too much. It stays valid if either side is in a random order.
 */
export function areNeighboursAlike({ sources, y }: Outcomes): boolean {
  return repeatsItself(y) && sources.some(repeatsItself);
}
