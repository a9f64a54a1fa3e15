import { constantStates, type Patterns } from "../../datasets/patterns/patterns.ts";
import { memoryOf, representationOf } from "./fields_of.ts";
import type { Network } from "./network.ts";

/** The neurons that `pinConstant` pins in this network, each with its state. */
export function pinnedNeurons(network: Network, patterns: Patterns): Map<number, number> {
  return memoryOf(network).isPinned ? new Map() : constantStates(network.trainingTargets ?? patterns);
}

/**
 * A copy of a network in which each neuron whose target never varies always has a field toward that target. Such a
 * neuron has H(T) = 0, so an information goal gives it nothing to learn, and real data is full of them. The parameter
 * `pin_constant` does this at each checkpoint. Weights that obey a constraint stay as they are.
 *
 * ```ts
 * import { deepEqual } from "node:assert/strict";
 * import { createNetwork, patternsFrom } from "hopflow";
 *
 * const patterns = patternsFrom([[1, -1], [-1, -1]]), network = pinConstant(createNetwork(2, () => 1), patterns);
 * deepEqual([[...network.weights], [...network.bias]], [[0, 1, 0, 0], [0, -1]]);
 * ```
 */
export function pinConstant(network: Network, patterns: Patterns): Network {
  if (memoryOf(network).isPinned) return network;
  return representationOf(network).pin(network, pinnedNeurons(network, patterns), network.isChanged);
}
