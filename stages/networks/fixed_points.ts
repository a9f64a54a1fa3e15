import { patternAt, type Patterns, samePattern } from "../../datasets/patterns/patterns.ts";
import { memoryOf } from "./fields_of.ts";
import type { Network } from "./network.ts";
import { updateTogether } from "./updates.ts";

/**
 * For each pattern, whether an update leaves every neuron as it is.
 *
 * ```ts
 * import { deepEqual } from "node:assert/strict";
 * import { createNetwork, patternsFrom } from "hopflow";
 *
 * const patterns = patternsFrom([[1, 1, 1, 1], [1, 1, -1, 1]]);
 * deepEqual(fixedPoints({ network: createNetwork(4, () => 1), patterns }), [true, false]);
 * ```
 */
export function fixedPoints({ network, patterns }: { network: Network; patterns: Patterns }): boolean[] {
  const next = updateTogether(memoryOf(network), patterns);
  return Array.from({ length: patterns.count }, (_, p) => samePattern(patternAt(patterns, p), patternAt(next, p)));
}
