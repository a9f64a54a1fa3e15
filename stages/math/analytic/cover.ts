import { atMost, fairBinomial } from "./fair_binomial.ts";
import { checkSize } from "./size.ts";

/**
 * The probability that a neuron with N − 1 inputs and no bias can hold m random patterns:
 * 2^(1 − m) Σ_{k < N − 1} C(m − 1, k) (Cover, 1965).
 *
 * ```ts
 * import { ok } from "node:assert/strict";
 *
 * ok(Math.abs(coverProbability(101, 200) - 0.5) < 1e-12);
 * ```
 */
export function coverProbability(neurons: number, patterns: number): number {
  checkSize(neurons, patterns);
  return patterns < neurons ? 1 : atMost(fairBinomial(patterns - 1), neurons - 2);
}

/**
 * The highest load that all N neurons can hold at least half of the time, taking them as independent. It tends to 2.
 *
 * ```ts
 * import { equal } from "node:assert/strict";
 *
 * equal(coverCapacity(400).toFixed(2), "1.80");
 * ```
 */
export function coverCapacity(neurons: number): number {
  checkSize(neurons);
  let held = neurons - 1, lost = 2 * neurons;
  while (lost - held > 1) {
    const middle = Math.floor((held + lost) / 2);
    if (neurons * Math.log2(coverProbability(neurons, middle)) >= -1) held = middle;
    else lost = middle;
  }
  return held / neurons;
}
