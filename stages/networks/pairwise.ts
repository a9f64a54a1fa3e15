import { patternAt, type Patterns } from "../../datasets/patterns/patterns.ts";
import { fieldsByState, settleTogether } from "../kernel/wasm_dynamics.ts";
import type { Memory } from "./memory.ts";
import { createNetwork, type Network } from "./network.ts";

/** The fields at the ones of `wanted`, summed in float64. The kernel's float32 would change the bits of stored runs. */
function someFields({ neurons, weights, bias }: Network, { values }: Patterns, wanted: Uint8Array): Float64Array {
  const fields = new Float64Array(values.length);
  for (let k = 0; k < values.length; k++) {
    if (!wanted[k]) continue;
    const i = k % neurons;
    let field = bias[i];
    for (let j = 0; j < neurons; j++) field += weights[i * neurons + j] * values[k - i + j];
    fields[k] = field;
  }
  return fields;
}

/** Updates each neuron in turn. A flip adds its outgoing weights to the later fields, so none is summed again. */
function inTurn(network: Network, outgoing: Float32Array, states: Patterns): Patterns {
  const { neurons, weights, bias } = network, next = { ...states, values: states.values.slice() };
  const before = fieldsByState(weights, states, bias);
  for (let p = 0; p < states.count; p++) {
    const state = patternAt(next, p), fields = before.subarray(p * neurons, (p + 1) * neurons);
    for (let j = 0; j < neurons; j++) {
      if (fields[j] * state[j] >= 0) continue;
      const change = 2 * (state[j] *= -1);
      for (let i = j + 1; i < neurons; i++) fields[i] += change * outgoing[j * neurons + i];
    }
  }
  return next;
}

function isSymmetric({ neurons, weights }: Network): boolean {
  return weights.every((weight, k) => weight === weights[k % neurons * neurons + Math.floor(k / neurons)]);
}

/** E(y) = −½ yᵀ W y − bias · y. */
function energyAt({ neurons, weights, bias }: Network, state: ArrayLike<number>): number {
  let energy = 0;
  for (let i = 0; i < neurons; i++) {
    let field = bias[i];
    for (let j = 0; j < i; j++) field += weights[i * neurons + j] * state[j];
    energy -= field * state[i];
  }
  return energy;
}

/** The memory whose fields are W y + bias. It has an energy if W is symmetric. */
export function pairwise(network: Network): Memory {
  const { neurons, weights, bias } = network;
  let outgoing: Float32Array | undefined;
  return {
    neurons,
    fields: (states, wanted) => wanted ? someFields(network, states, wanted) : fieldsByState(weights, states, bias),
    get energy(): Memory["energy"] {
      return isSymmetric(network) ? (state) => energyAt(network, state) : undefined;
    },
    updateInTurn(states) {
      outgoing ??= createNetwork(neurons, (j, i) => weights[i * neurons + j]).weights;
      return inTurn(network, outgoing, states);
    },
    settleTogether: (cues, maxSteps) => settleTogether(weights, bias, cues, maxSteps),
  };
}
