import { patternAt, type Patterns } from "../../datasets/patterns.ts";
import { seededRandom } from "../../datasets/random.ts";
import { sigmoid } from "../kernel/sigmoid.ts";
import { fieldsOf, settleTogether } from "../kernel/wasm_dynamics.ts";
import { createNetwork, type Network } from "../network.ts";
import type { Spec } from "../parameters.ts";

/** One way to update the neurons. */
interface Dynamics {
  readonly maxSteps: number;
  /** Whether a state that repeats one of the last two ends recall. */
  readonly settles: boolean;
  /** The result takes the states of `count` cues one step on. */
  stepper(network: Network, count: number, seed: number): (states: Patterns) => Patterns;
}

const synchronous: Dynamics = {
  maxSteps: 100,
  settles: true,
  stepper: ({ weights, bias }) => (states) => settleTogether(weights, bias, states, 1),
};

/** A step is one pass over the neurons, in the order of their index. Only one that flips changes the others' fields. */
const sequential: Dynamics = {
  maxSteps: 100,
  settles: true,
  stepper({ neurons, weights, bias }) {
    const outgoing = createNetwork(neurons, (j, i) => weights[i * neurons + j]).weights;
    const fields = new Float64Array(neurons);
    return (states) => {
      const next = { ...states, values: states.values.slice() };
      const before = fieldsOf(weights, states);
      for (let p = 0; p < states.count; p++) {
        const state = patternAt(next, p);
        for (let i = 0; i < neurons; i++) fields[i] = before[i * states.count + p] + bias[i];
        for (let j = 0; j < neurons; j++) {
          if (fields[j] * state[j] >= 0) continue;
          const change = 2 * (state[j] *= -1);
          for (let i = j + 1; i < neurons; i++) fields[i] += change * outgoing[j * neurons + i];
        }
      }
      return next;
    };
  },
};

/** All neurons at once, each +1 with probability σ(r). A cue has its own noise, whichever others run beside it. */
const stochastic: Dynamics = {
  maxSteps: 20,
  settles: false,
  stepper({ neurons, weights, bias }, count, seed) {
    const noise = Array.from({ length: count }, (_, p) => seededRandom("recall", seed, p));
    return (states) => {
      const fields = fieldsOf(weights, states);
      const values = new Int8Array(states.values.length);
      for (let p = 0; p < count; p++) {
        for (let i = 0; i < neurons; i++) {
          values[p * neurons + i] = noise[p]() < sigmoid(fields[i * count + p] + bias[i]) ? 1 : -1;
        }
      }
      return { ...states, values };
    };
  },
};

/** The values of the `update` parameter. */
export const DYNAMICS: Record<Spec["update"], Dynamics> = { synchronous, sequential, stochastic };
