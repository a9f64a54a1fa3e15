import { constantStates, type Patterns } from "../../../datasets/patterns/patterns.ts";
import { checkSize } from "./size.ts";

/**
 * How many of N neurons are expected to have the same target in all of m fair, independent patterns: N / 2^(m − 1).
 *
 * ```ts
 * import { equal } from "node:assert/strict";
 *
 * equal(expectedConstantNeurons(100, 3), 25);
 * ```
 */
export function expectedConstantNeurons(neurons: number, patterns: number): number {
  checkSize(neurons, patterns);
  return neurons * 2 ** (1 - patterns);
}

/**
 * How many neurons have the same target in all of these patterns.
 *
 * ```ts
 * import { equal } from "node:assert/strict";
 * import { patternsFrom } from "hopflow";
 *
 * equal(constantNeurons(patternsFrom([[1, 1, -1], [1, -1, -1]])), 2);
 * ```
 */
export function constantNeurons(patterns: Patterns): number {
  return constantStates(patterns).size;
}
