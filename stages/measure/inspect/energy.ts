import { map, type OperatorFunction } from "rxjs";
import { patternAt } from "../../../datasets/patterns/patterns.ts";
import { memoryOf } from "../../networks/fields_of.ts";
import type { Network, Trained } from "../../networks/network.ts";

/**
 * A memory's own energy, or E(y) = −½ yᵀ W y − bias · y of a symmetric network. Sequential recall never raises it.
 *
 * ```ts
 * import { equal } from "node:assert/strict";
 * import { createNetwork } from "hopflow";
 *
 * equal(energyOf(createNetwork(3, () => 1))([1, 1, 1]), -3);
 * ```
 */
export function energyOf(network: Network): (state: ArrayLike<number>) => number {
  const { neurons, energy } = memoryOf(network);
  if (!energy) {
    throw new RangeError("Cannot give an energy: the network's weights are not symmetric, and it has none of its own");
  }
  return (state) => {
    if (state.length !== neurons) {
      throw new RangeError(
        `Cannot give an energy: the state has ${state.length} elements, the network ${neurons} neurons`,
      );
    }
    return energy(state);
  };
}

/**
 * Adds `energy`, the mean over the trial's patterns. A trial whose network has none fails.
 *
 * ```ts
 * import { equal } from "node:assert/strict";
 * import { from, lastValueFrom } from "rxjs";
 * import { generatePatterns, grid, train } from "hopflow";
 *
 * // One Hebbian pattern has the energy −N (N − 1) / 2.
 * const trials = grid({ rule: "hebbian", neurons: 10, load: 0.1 });
 * const { energy } = await lastValueFrom(from(trials).pipe(generatePatterns(), train(), measureEnergy()));
 * equal(energy, -45);
 * ```
 */
export function measureEnergy<T extends Trained>(): OperatorFunction<T, T & { energy: number }> {
  return map((trial) => {
    const { network, patterns } = trial;
    const energy = energyOf(network);
    const energies = Array.from({ length: patterns.count }, (_, p) => energy(patternAt(patterns, p)));
    return { ...trial, energy: energies.reduce((sum, value) => sum + value) / patterns.count };
  });
}
