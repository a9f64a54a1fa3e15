import { transpose } from "../../../datasets/patterns/patterns.ts";
import { overlapsOf } from "../../math/numerics/overlaps.ts";
import { createNetwork } from "../../networks/network.ts";
import type { Rule } from "../rule.ts";

/** W = Σ_p ξξᵀ (Hopfield, 1982). */
export const hebbian: Rule = {
  name: "hebbian",
  reads: [],
  solve: ({ patterns }) => createNetwork(patterns.neurons, overlapsOf(transpose(patterns))),
};
