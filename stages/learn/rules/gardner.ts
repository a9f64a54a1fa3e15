// For one neuron, let z_p be the other neurons' part of pattern p, times this neuron's target. The widest margin is
// that of the shortest w with z_p · w ≥ 1 for all p. That w is Σ a_p z_p, for the a ≥ 0 that minimises ½ ‖w‖² − Σ a_p.
// Lawson and Hanson's active-set method finds it. Like minover, each step takes in the pattern with the least margin;
// but it then solves for all the a_p at once, and so needs about N steps however narrow the margin is.

import { patternAt, type Patterns, transpose } from "../../../datasets/patterns/patterns.ts";
import { appendRow, type Cholesky, removeRow, solveWith } from "../../math/numerics/cholesky.ts";
import { overlapsOf } from "../../math/numerics/overlaps.ts";
import { signedProduct } from "../../math/numerics/signed_product.ts";
import { dot } from "../../math/numerics/vectors.ts";
import { createNetwork } from "../../networks/network.ts";
import type { Rule } from "../rule.ts";

const REFERENCE = String.raw`@article{krauth1987,
  author = {Krauth, W. and M{\'e}zard, M.},
  title = {{Learning algorithms with optimal stability in neural networks}},
  journal = {Journal of Physics A},
  volume = {20},
  pages = {L745},
  year = {1987}
}`;

/** After any step, no margin can be wider than 1 / ‖w‖. So z_p · w ≥ 0.99 for all p is within 1% of the best. */
const CLOSE_ENOUGH = 0.99;
const MAX_STEPS_PER_PATTERN = 10;

/**
 * Adding ½ RIDGE · N ‖a‖² keeps a finite where no margin is positive. The steps then lead to the w with the least
 * squared shortfall, Σ max(0, 1 − z_p · w)².
 */
const RIDGE = 1e-10;

/** The patterns with a_p > 0, the factor of their matrix z_p · z_q, and every pattern's a_p. */
interface Support {
  readonly members: number[];
  readonly factor: Cholesky;
  readonly a: Float64Array;
}

/**
 * Moves the a_p to where all members have z_p · w = 1. A member whose a_p reaches 0 on the way leaves the support.
 * `goal` is scratch space.
 */
function balance({ members, factor, a }: Support, goal: Float64Array): void {
  while (true) {
    solveWith(factor, goal.fill(1, 0, members.length));
    let share = 1, leaving = -1;
    members.forEach((p, k) => {
      const untilZero = goal[k] < 0 ? a[p] / (a[p] - goal[k]) : 1;
      if (untilZero < share) [share, leaving] = [untilZero, k];
    });
    members.forEach((p, k) => a[p] = k === leaving ? 0 : a[p] + share * (goal[k] - a[p]));
    if (leaving < 0) return;
    members.splice(leaving, 1);
    removeRow(factor, leaving);
  }
}

/** Makes a function that gives neuron i the weights with the widest margin. */
function widestMargins(patterns: Patterns): (i: number) => Float64Array {
  const { neurons, count } = patterns;
  const byNeuron = transpose(patterns);
  const [overInputs, overPatterns] = [signedProduct(patterns), signedProduct(byNeuron)];
  const overlap = overlapsOf(patterns), ridge = RIDGE * neurons;
  const [signed, scratch] = [new Float64Array(count), new Float64Array(count)];
  return (i) => {
    const targets = patternAt(byNeuron, i);
    const { members, factor, a }: Support = { members: [], factor: [], a: new Float64Array(count) };
    for (let step = 0;; step++) {
      for (let p = 0; p < count; p++) signed[p] = a[p] * targets[p];
      const weights = overPatterns(signed).fill(0, i, i + 1);
      const fields = overInputs(weights);
      let worst = -1, least = CLOSE_ENOUGH;
      for (let p = 0; p < count; p++) {
        if (a[p] === 0 && targets[p] * fields[p] < least) [worst, least] = [p, targets[p] * fields[p]];
      }
      if (worst < 0 || step === MAX_STEPS_PER_PATTERN * count) return weights.slice();

      const row = new Float64Array(members.push(worst));
      members.forEach((p, k) =>
        row[k] = targets[p] * targets[worst] * overlap(p, worst) - 1 + (p === worst ? ridge : 0)
      );
      appendRow(factor, row, ridge);
      balance({ members, factor, a }, scratch);
    }
  };
}

/** Each neuron maximises its least margin ξ_i r_i / ‖w‖ (Gardner, 1988; Krauth and Mézard, 1987), with ‖w‖ = 1. */
export const gardner: Rule = {
  name: "gardner",
  description: "maximising each neuron's least margin",
  reference: REFERENCE,
  reads: [],
  solve({ patterns }) {
    const weightsOf = widestMargins(patterns);
    const rows = Array.from({ length: patterns.neurons }, (_, i) => weightsOf(i));
    const lengths = rows.map((row) => Math.sqrt(dot(row, row)) || 1);
    return createNetwork(patterns.neurons, (i, j) => rows[i][j] / lengths[i]);
  },
};
