// An activation of your own: this neuron's field saturates. Its t includes the weight w_T.
//
//   deno task sweep --pipeline docs/examples/saturating.ts --rule redundancy,saturating --loads 0.5,1 --epochs 300

import { estimatePid, generatePatterns, infomorphic, type Pipeline, recall, train } from "hopflow";

export const rules = [
  infomorphic("saturating", { red: 1 }, { activation: (r, t) => 5 * Math.tanh(r / 5) + t }),
];

const pipeline: Pipeline = (trial$) => trial$.pipe(generatePatterns(), train({ rules }), recall(), estimatePid());
export default pipeline;
