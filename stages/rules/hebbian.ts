import { transpose } from "../../datasets/patterns.ts";
import { createNetwork } from "../network.ts";
import { overlapsOf } from "../numerics/overlaps.ts";
import type { Rule } from "../train/rule.ts";

/** W = Σ_p ξξᵀ (Hopfield, 1982). */
export const hebbian: Rule = {
  name: "hebbian",
  solve: ({ patterns }) => createNetwork(patterns.neurons, overlapsOf(transpose(patterns))),
};
