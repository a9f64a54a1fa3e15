import type { Patterns } from "../../../datasets/patterns/patterns.ts";
import { seededRandom } from "../../../datasets/patterns/random.ts";
import { sigmoid } from "../../kernel/sigmoid.ts";
import type { Memory } from "../../networks/memory.ts";
import { updateInTurn, updateTogether } from "../../networks/updates.ts";
import type { Spec } from "../../trial/parameters.ts";

/** One way to update the neurons. */
interface Dynamics {
  readonly maxSteps: number;
  /** Whether a state that repeats one of the last two ends recall. */
  readonly settles: boolean;
  /** Makes a function that takes the states of `count` cues one step on. */
  stepper(memory: Memory, count: number, seed: number): (states: Patterns) => Patterns;
}

/** In each step, all neurons take the signs of their fields at once. */
const synchronous: Dynamics = {
  maxSteps: 100,
  settles: true,
  stepper: (memory) => (states) => updateTogether(memory, states),
};

/** A step is one pass over the neurons, in the order of their index. */
const sequential: Dynamics = {
  maxSteps: 100,
  settles: true,
  stepper: (memory) => (states) => updateInTurn(memory, states),
};

/** All neurons at once, each +1 with probability σ(r). A cue has its own noise, whichever others run beside it. */
const stochastic: Dynamics = {
  maxSteps: 20,
  settles: false,
  stepper(memory, count, seed) {
    const { neurons } = memory, noise = Array.from({ length: count }, (_, p) => seededRandom("recall", seed, p));
    return (states) => {
      const fields = memory.fields(states), values = new Int8Array(states.values.length);
      for (let p = 0; p < count; p++) {
        for (let k = p * neurons; k < (p + 1) * neurons; k++) values[k] = noise[p]() < sigmoid(fields[k]) ? 1 : -1;
      }
      return { ...states, values };
    };
  },
};

/** The values of the `update` parameter. */
export const DYNAMICS: Record<Spec["update"], Dynamics> = { synchronous, sequential, stochastic };
