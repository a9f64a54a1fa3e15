import type { Patterns } from "../../datasets/patterns/patterns.ts";
import { definedMemory, hasDefinition } from "./create_memory.ts";
import type { Memory } from "./memory.ts";
import type { Network } from "./network.ts";
import { pairwise } from "./pairwise.ts";
import type { Representation } from "./representation.ts";

/** The operations that fit how a network holds what it has learnt. */
export function representationOf(network: object): Representation {
  return hasDefinition(network) ? definedMemory : pairwise;
}

/** A network as recall and the measurements see it, whatever its kind. */
export function memoryOf(network: Network): Memory {
  return representationOf(network).open(network);
}

/**
 * Each neuron's field in each of these states, laid out as the states are. An element of 0 is unknown.
 *
 * ```ts
 * import { deepEqual } from "node:assert/strict";
 * import { createNetwork, patternsFrom } from "hopflow";
 *
 * deepEqual([...fieldsOf(createNetwork(3, () => 1), patternsFrom([[1, 1, -1]]))], [0, 0, 2]);
 * ```
 */
export function fieldsOf(network: Network, states: Patterns): Float64Array {
  if (states.neurons !== network.neurons) {
    throw new RangeError(
      `Cannot give fields: the states have ${states.neurons} elements, the network ${network.neurons} neurons`,
    );
  }
  const fields = memoryOf(network).fields(states);
  return fields instanceof Float64Array ? fields : Float64Array.from(fields);
}
