import { CholeskyDecomposition, Matrix } from "ml-matrix";
import { neuronMeans, transpose } from "../../../datasets/patterns/patterns.ts";
import { overlapsOf } from "../../math/numerics/overlaps.ts";
import { createNetwork } from "../../networks/network.ts";
import type { Rule } from "../rule.ts";

const REFERENCE = `@misc{tolmachev2020,
  author = {Tolmachev, P. and Manton, J. H.},
  title = {{New insights on learning rules for Hopfield networks: memory and objective function minimisation}},
  howpublished = {arXiv:2010.01472},
  year = {2020}
}`;

const PENALTY = 0.001;

/**
 * Each neuron minimises ½ Σ_p (r + bias − ξ_i)² + ½ · 0.001 ‖w‖² (Tolmachev and Manton, 2020).
 *
 * That is a ridge regression of each neuron on the others, and one inverse solves all N: if B inverts the patterns'
 * centred scatter matrix plus the penalty, W_ij = −B_ij / B_ii. The bias makes the mean residual 0.
 */
export const descentL2: Rule = {
  name: "descent-l2",
  description: "a ridge regression of each neuron on the others",
  reference: REFERENCE,
  reads: [],
  // The inverse takes five matrices of doubles.
  bytesPerWeight: 40,
  solve({ patterns }) {
    const { neurons, count } = patterns;
    const means = neuronMeans(patterns);
    const overlap = overlapsOf(transpose(patterns));
    const scatter = Array.from(
      means,
      (_, i) => means.map((_, j) => overlap(i, j) - count * (means[i] * means[j]) + (i === j ? PENALTY : 0)),
    );
    const inverse = new CholeskyDecomposition(new Matrix(scatter)).solve(Matrix.eye(neurons));
    const weight = (i: number, j: number): number => i === j ? 0 : -inverse.get(i, j) / inverse.get(i, i);
    return createNetwork(neurons, weight, (i) => means.reduce((bias, mean, j) => bias - weight(i, j) * mean, means[i]));
  },
};
