// A rule with a parameter: Hebb's rule with a leak. `defineRule` only gives `decay` its type.
//
//   deno task sweep --pipeline docs/examples/leaky.ts --rule leaky --decay 0,0.1 --loads 0.05:0.2:0.05

import { z } from "zod";
import { createNetwork, defineRule, generatePatterns, type Pipeline, recall, train } from "hopflow";

const leaky = defineRule({
  name: "leaky",
  parameters: { decay: z.number().min(0).max(1).default(0).describe("the share of each weight lost per pattern") },
  solve: ({ patterns: { neurons, count, values }, decay }) =>
    createNetwork(neurons, (i, j) => {
      let weight = 0;
      for (let p = 0; p < count; p++) weight = (1 - decay) * weight + values[p * neurons + i] * values[p * neurons + j];
      return weight;
    }),
});
export const rules = [leaky];

const pipeline: Pipeline = (trial$) => trial$.pipe(generatePatterns(), train({ rules }), recall());
export default pipeline;
