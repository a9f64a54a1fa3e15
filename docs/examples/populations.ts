// Two populations: a function gives each neuron a goal of its own. The run has a row for each neuron.
//
//   deno task sweep --pipeline docs/examples/populations.ts --rule mixed --loads 0.5 --epochs 300 --seeds 1

import { estimateNeuronPid, generatePatterns, infomorphic, type Pipeline, recall, train } from "hopflow";

export const rules = [
  infomorphic("mixed", (neuron, { neurons }) => neuron < 0.9 * neurons ? { red: 1 } : { syn: 1 }),
];

const pipeline: Pipeline = (trial$) => trial$.pipe(generatePatterns(), train({ rules }), recall(), estimateNeuronPid());
export default pipeline;
