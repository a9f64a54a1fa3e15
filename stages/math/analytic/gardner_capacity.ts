import { checked } from "../../../datasets/base/checked.ts";
import { SHARE } from "../../../datasets/base/schemas.ts";
import { normalDensity, normalTail } from "../numerics/normal_tail.ts";

/** The mean of max(0, z + b) for a standard normal z. */
const shortfall = (b: number): number => b * normalTail(-b) + normalDensity(b);

/** G(b), the mean of max(0, z + b)² for a standard normal z. Its slope is twice the `shortfall`. */
const squaredShortfall = (b: number): number => b * shortfall(b) + normalTail(-b);

/** No threshold is further from 0, in standard deviations, even for the least bias that a float can hold. */
const FURTHEST = 40;

/**
 * The most patterns per neuron that any pairwise network holds as N → ∞, if each element is +1 with the probability
 * f = `bias`, independently: 1/α = min_b [f G(b) + (1 − f) G(−b)] (Gardner, 1988). It is infinite at 0 and 1.
 *
 * ```ts
 * import { equal } from "node:assert/strict";
 *
 * equal(gardnerCapacity(0.5), 2);
 * equal(gardnerCapacity(0.1).toFixed(2), "3.91");
 * ```
 */
export function gardnerCapacity(bias: number): number {
  const rare = Math.min(checked("bias", SHARE, bias), 1 - bias);
  if (rare === 0) return Infinity;
  // The sum is convex in b, so its slope changes sign once.
  let low = 0;
  for (let high = FURTHEST; high - low > 1e-10;) {
    const b = (low + high) / 2;
    if (rare * shortfall(b) < (1 - rare) * shortfall(-b)) low = b;
    else high = b;
  }
  return 1 / (rare * squaredShortfall(low) + (1 - rare) * squaredShortfall(-low));
}
