import { createNetwork } from "../network.ts";
import type { Rule } from "./rule.ts";

/** W = Σ_p ξξᵀ (Hopfield, 1982). */
export const hebbian: Rule = {
  name: "hebbian",
  solve({ patterns: { neurons, count, values } }) {
    const byNeuron = values.map((_, k) => values[k % count * neurons + Math.floor(k / count)]);
    return createNetwork(neurons, (i, j) => {
      let sum = 0;
      for (let p = 0; p < count; p++) sum += byNeuron[i * count + p] * byNeuron[j * count + p];
      return sum;
    });
  },
};
