import type { Change } from "./change.ts";

/**
 * A change that replaces W_ij and W_ji by their mean.
 *
 * ```ts
 * import { deepEqual } from "node:assert/strict";
 * import { grid, patternsFor } from "hopflow";
 *
 * const [trial] = grid({ neurons: 2 }), weights = Float32Array.of(0, 8, -4, 0);
 * symmetrize()({ ...trial, patterns: patternsFor(trial) })(weights, { epoch: 1, rate: 0.05 });
 * deepEqual([...weights], [0, 2, 2, 0]);
 * ```
 */
export function symmetrize(): Change {
  return ({ patterns: { neurons } }) => (weights) => {
    for (let i = 1; i < neurons; i++) {
      for (let along = i * neurons, down = i; down < i * neurons; along++, down += neurons) {
        weights[along] = weights[down] = (weights[along] + weights[down]) / 2;
      }
    }
  };
}
