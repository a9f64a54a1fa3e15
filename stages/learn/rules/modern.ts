import { createMemory } from "../../networks/create_memory.ts";
import { BETA, modernMemory } from "../../networks/modern.ts";
import { defineRule, type Rule } from "../rule.ts";

const REFERENCE = `@misc{ramsauer2020,
  author = {Ramsauer, H. and others},
  title = {{Hopfield networks is all you need}},
  howpublished = {arXiv:2008.02217},
  year = {2020}
}`;

/** The parameter of the rule `modern`. */
export interface ModernParameters {
  readonly beta: number;
}

/** Keeps the patterns, and answers with their mean under a softmax of their overlaps (Ramsauer et al., 2020). */
export const modern: Rule = defineRule({
  name: "modern",
  description: "keeping the patterns in a modern Hopfield network",
  reference: REFERENCE,
  // Overlaps differ by 2 or more, and e¹⁶ is over the most patterns. So at β = 8 the nearest outweighs all others.
  parameters: { beta: BETA.default(8).describe("the sharpness of modern") },
  reads: [],
  solve: ({ patterns, beta }) => createMemory(modernMemory, { patterns, beta }),
});
