// Three rules of your own: one that solves in one go, one that learns by epochs, and one that is only a goal.
//
//   deno task sweep --pipeline docs/examples/my_rules.ts --rule hebbian,clipped,perceptron,calm \
//     --loads 0.05,0.5,1 --stop-when-stored

import { createNetwork, generatePatterns, infomorphic, type Pipeline, recall, type Rule, train } from "hopflow";

/** Hebb's rule, keeping only the sign of each weight. */
const clipped: Rule = {
  name: "clipped",
  solve: ({ patterns: { neurons, count, values } }) =>
    createNetwork(neurons, (i, j) => {
      let sum = 0;
      for (let p = 0; p < count; p++) sum += values[p * neurons + i] * values[p * neurons + j];
      return Math.sign(sum);
    }),
};

/** Each neuron takes a Hebbian step for each pattern that it gets wrong. */
const perceptron: Rule = {
  name: "perceptron",
  start({ patterns: { neurons, count, values } }) {
    const network = createNetwork(neurons, () => 0);
    function correct(i: number, pattern: Int8Array): void {
      const row = network.weights.subarray(i * neurons, (i + 1) * neurons);
      if (pattern[i] * row.reduce((field, weight, j) => field + weight * pattern[j], 0) > 0) return;
      for (let j = 0; j < neurons; j++) if (j !== i) row[j] += pattern[i] * pattern[j];
    }
    return (epochs) => {
      for (let epoch = 0; epoch < epochs; epoch++) {
        for (let p = 0; p < count; p++) {
          for (let i = 0; i < neurons; i++) correct(i, values.subarray(p * neurons, (p + 1) * neurons));
        }
      }
      return network;
    };
  },
};

export const rules = [clipped, perceptron, infomorphic("calm", { red: 1, res: -0.5 })];

const pipeline: Pipeline = (trial$) => trial$.pipe(generatePatterns(), train({ rules }), recall());
export default pipeline;
