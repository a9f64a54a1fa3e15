// The tutorial's rule: each neuron takes a Hebbian step whenever its margin is below κ.
//
//   deno task sweep --pipeline docs/examples/margin.ts --rule margin --kappa 0.25,1 --loads 0.5 --flips 0.1

import { z } from "zod";
import { generatePatterns, onlineRule, type Pipeline, recall, train } from "hopflow";

export const rules = [
  onlineRule("margin", {
    parameters: {
      kappa: z.number().positive().default(1).describe("the margin up to which a neuron goes on learning"),
    },
    gain: (_, { kappa }) => (margin) => margin < kappa ? 1 : 0,
  }),
];

const pipeline: Pipeline = (trial$) => trial$.pipe(generatePatterns(), train({ rules }), recall());
export default pipeline;
