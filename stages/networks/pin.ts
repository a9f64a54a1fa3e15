import { constantStates, type Patterns } from "../../datasets/patterns/patterns.ts";
import { definitionOf, memoryOf, networkOf } from "./create_memory.ts";
import type { Network } from "./network.ts";

/**
 * The network in which these neurons always have a field toward these states. In a pairwise one they lose their
 * weights and get that state as their bias, or with `keepsWeights` a bias that outweighs those.
 */
export function pinned(network: Network, states: ReadonlyMap<number, number>, keepsWeights = false): Network {
  const { neurons } = network, definition = definitionOf(network);
  if (definition) {
    if (states.size === 0) return network;
    const pins = Int8Array.from({ length: neurons }, (_, i) => states.get(i) ?? definition.pinned?.[i] ?? 0);
    return networkOf({ ...definition, pinned: pins });
  }
  const weights = network.weights.slice(), bias = network.bias.slice();
  for (const [i, state] of states) {
    const own = weights.subarray(i * neurons, (i + 1) * neurons);
    if (!keepsWeights) own.fill(0);
    bias[i] = state * own.reduce((sum, weight) => sum + Math.abs(weight), 1);
  }
  return { ...network, weights, bias };
}

/**
 * Pins each neuron whose target never varies. Such a neuron has H(T) = 0, so an information goal gives it nothing to
 * learn, and real data is full of them. Weights that obey a constraint stay.
 */
export function pinConstant(network: Network, patterns: Patterns): Network {
  if (memoryOf(network).isPinned) return network;
  return pinned(network, constantStates(network.trainingTargets ?? patterns), network.isChanged);
}
