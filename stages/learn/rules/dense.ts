import { createMemory } from "../../networks/create_memory.ts";
import { denseMemory, ORDER } from "../../networks/dense.ts";
import { defineRule, type Rule } from "../rule.ts";

const REFERENCE = `@misc{krotov2016,
  author = {Krotov, D. and Hopfield, J. J.},
  title = {{Dense associative memory for pattern recognition}},
  howpublished = {arXiv:1606.01164},
  year = {2016}
}`;

/** The parameter of the rule `dense`. */
export interface DenseParameters {
  readonly order: number;
}

/** Keeps the patterns, in an energy that is a power of their overlaps with the state (Krotov and Hopfield, 2016). */
export const dense: Rule = defineRule({
  name: "dense",
  description: "keeping the patterns in a dense associative memory",
  reference: REFERENCE,
  parameters: { order: ORDER.default(3).describe("the power in the energy of dense") },
  reads: [],
  solve: ({ patterns, order }) => createMemory(denseMemory, { patterns, order }),
});
