// A schedule for the rate, and two changes after each step. Write a change as a plain loop: with `forEach` or `map`,
// it can take longer than the epoch itself.
//
//   deno task sweep --pipeline docs/examples/bounded.ts --rule redundancy,bounded --loads 0.5,1

import { type Change, dilute, estimatePid, generatePatterns, infomorphic, type Pipeline, recall, train } from "hopflow";

const clip: Change = () => (weights) => {
  for (let k = 0; k < weights.length; k++) weights[k] = Math.max(-1, Math.min(1, weights[k]));
};

export const rules = [
  infomorphic("bounded", { red: 1 }, {
    schedule: (progress, trial) => ({ learning_rate: trial.learning_rate * (1 - progress) }),
    changes: [clip, dilute(0.2)],
  }),
];

const pipeline: Pipeline = (trial$) => trial$.pipe(generatePatterns(), train({ rules }), recall(), estimatePid());
export default pipeline;
