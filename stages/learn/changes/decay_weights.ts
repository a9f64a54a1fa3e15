import { checked } from "../../../datasets/base/checked.ts";
import { SHARE } from "../../../datasets/base/schemas.ts";
import type { Change } from "./change.ts";

/** A weight that nothing renews ends at 0, and not among the denormal floats, which are many times slower. */
const NEGLIGIBLE = 1e-30;

/**
 * A change that takes this share from each weight in each epoch, whatever the learning rate.
 *
 * ```ts
 * import { deepEqual } from "node:assert/strict";
 * import { grid, patternsFor } from "hopflow";
 *
 * const [trial] = grid({ neurons: 2 }), weights = Float32Array.of(0, 8, -4, 0);
 * decayWeights(0.25)({ ...trial, patterns: patternsFor(trial) })(weights, { epoch: 1, rate: 0.05 });
 * deepEqual([...weights], [0, 6, -3, 0]);
 * ```
 */
export function decayWeights(share: number): Change {
  const kept = 1 - checked("weight_decay", SHARE, share);
  return () => (weights) => {
    for (let k = 0; k < weights.length; k++) {
      const weight = kept * weights[k];
      weights[k] = Math.abs(weight) < NEGLIGIBLE ? 0 : weight;
    }
  };
}
