// Cues of your own: each pattern is blended with the next.
//
//   deno task sweep --pipeline docs/examples/blends.ts --rule pseudo-inverse --loads 0.1 --blend 0.2,0.8

import { z } from "zod";
import { generatePatterns, type Pipeline, recall, train, withCues } from "hopflow";

export const parameters = {
  blend: z.number().min(0).max(1).default(0.3).describe("the probability that an element is the next pattern's"),
};

const pipeline: Pipeline<typeof parameters> = (trial$) =>
  trial$.pipe(
    generatePatterns(),
    train(),
    withCues("blends", ({ patterns, blend }, random) => {
      const { neurons, values } = patterns;
      return {
        ...patterns,
        values: values.map((own, k) => random() < blend ? values[(k + neurons) % values.length] : own),
      };
    }),
    recall(),
  );
export default pipeline;
