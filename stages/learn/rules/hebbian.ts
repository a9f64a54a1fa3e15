import { transpose } from "../../../datasets/patterns/patterns.ts";
import { overlapsOf } from "../../math/numerics/overlaps.ts";
import { createNetwork } from "../../networks/network.ts";
import type { Rule } from "../rule.ts";

const REFERENCE = `@article{hopfield1982,
  author = {Hopfield, J. J.},
  title = {{Neural networks and physical systems with emergent collective computational abilities}},
  journal = {Proceedings of the National Academy of Sciences},
  volume = {79},
  pages = {2554},
  year = {1982}
}`;

/** W = Σ_p ξξᵀ (Hopfield, 1982). */
export const hebbian: Rule = {
  name: "hebbian",
  description: "Hebb's rule",
  reference: REFERENCE,
  reads: [],
  solve: ({ patterns }) => createNetwork(patterns.neurons, overlapsOf(transpose(patterns))),
};
