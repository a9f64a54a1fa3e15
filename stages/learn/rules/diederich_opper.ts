import type { Rule } from "../rule.ts";
import { onlineRule } from "./online.ts";

/**
 * Adds ξ_i ξ_j / N to the weights of each neuron whose margin is below 1 (Diederich and Opper, 1987, rule I). Margins are
 * multiples of 1 / N, so the test lies halfway between two of them, where rounding cannot decide it.
 */
export const diederichOpper: Rule = {
  ...onlineRule("diederich-opper", {
    gain: (_, { patterns: { neurons } }) => (margin) => Number(margin < 1 - 0.5 / neurons),
  }),
  reads: [],
};
