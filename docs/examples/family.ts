// A generator of patterns, which makes noisy copies of one prototype. Its name fills the column `dataset`. It decides
// for itself whether to heed the trial's `bias`, `persistence` and `dataset`.
//
//   deno task sweep --pipeline docs/examples/family.ts --spread 0.2,0.5 --loads 0.1,0.5

import { z } from "zod";
import { generatePatterns, type PatternGenerator, patternsFrom, type Pipeline, recall, train } from "hopflow";

export const parameters = {
  spread: z.number().min(0).max(0.5).default(0.2).describe("the probability of differing from the prototype"),
};

const family: PatternGenerator<typeof parameters> = {
  name: "family",
  generate({ neurons, spread }, count, random) {
    const prototype = Array.from({ length: neurons }, () => random() < 0.5 ? 1 : -1);
    const copy = () => prototype.map((state) => random() < spread ? -state : state);
    return patternsFrom(Array.from({ length: count }, copy));
  },
};

const pipeline: Pipeline<typeof parameters> = (trial$) => trial$.pipe(generatePatterns(family), train(), recall());
export default pipeline;
