import { patternAt, type Patterns } from "../../datasets/patterns.ts";
import { settleTogether } from "../kernel/wasm_dynamics.ts";
import type { Network } from "../network.ts";
import type { Spec } from "../parameters.ts";

const MAX_STEPS = 100;

/** A step is one pass over the neurons, in the order of their index. */
function settleInTurn({ neurons, weights, bias }: Network, state: Int8Array): void {
  const isState = (other: Int8Array): boolean => other.every((value, i) => value === state[i]);
  let earlier = state.slice();
  for (let step = 0; step < MAX_STEPS; step++) {
    const previous = state.slice();
    for (let i = 0; i < neurons; i++) {
      let field = bias[i];
      for (let j = 0; j < neurons; j++) field += weights[i * neurons + j] * state[j];
      if (field !== 0) state[i] = Math.sign(field);
    }
    if (isState(previous) || isState(earlier)) return;
    earlier = previous;
  }
}

/**
 * Runs y ← sign(W y + bias) from each cue, and returns the state at a fixed point, at a two-cycle or after 100 steps.
 * A field of exactly 0 keeps its neuron's state.
 *
 * ```ts
 * import { deepEqual } from "node:assert/strict";
 * import { createNetwork, patternsFrom } from "hopflow";
 *
 * const majority = createNetwork(4, () => 1);
 * deepEqual([...settle(majority, patternsFrom([[1, 1, -1, 1]])).values], [1, 1, 1, 1]);
 * ```
 */
export function settle(network: Network, cues: Patterns, update: Spec["update"] = "synchronous"): Patterns {
  if (cues.neurons !== network.neurons) {
    throw new RangeError(
      `Cannot recall: the cues have ${cues.neurons} elements, the network ${network.neurons} neurons`,
    );
  }
  if (update === "synchronous") return settleTogether(network.weights, network.bias, cues, MAX_STEPS);
  const states = { ...cues, values: cues.values.slice() };
  for (let p = 0; p < cues.count; p++) settleInTurn(network, patternAt(states, p));
  return states;
}
