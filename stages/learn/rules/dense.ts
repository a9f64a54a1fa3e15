import { createMemory } from "../../networks/create_memory.ts";
import { denseMemory, ORDER } from "../../networks/dense.ts";
import { defineRule, type Rule } from "../rule.ts";

/** The parameter of the rule `dense`. */
export interface DenseParameters {
  readonly order: number;
}

/** Keeps the patterns, in an energy that is a power of their overlaps with the state (Krotov and Hopfield, 2016). */
export const dense: Rule = defineRule({
  name: "dense",
  parameters: { order: ORDER.default(3).describe("the power in the energy of dense") },
  reads: [],
  solve: ({ patterns, order }) => createMemory(denseMemory, { patterns, order }),
});
