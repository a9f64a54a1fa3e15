import { neuronMeans, patternAt, type Patterns } from "../../../datasets/patterns/patterns.ts";
import { addScaled, dot } from "../../math/numerics/vectors.ts";
import { createNetwork } from "../../networks/network.ts";
import type { Rule } from "../rule.ts";

const REFERENCE = `@article{kanter1987,
  author = {Kanter, I. and Sompolinsky, H.},
  title = {{Associative recall of memory without errors}},
  journal = {Physical Review A},
  volume = {35},
  pages = {380},
  year = {1987}
}`;

/** A squared distance from the patterns' span below this is rounding error. */
const NEGLIGIBLE = 1e-12;

/** An orthonormal basis of the patterns' span, by Gram–Schmidt. A second pass removes the first one's rounding. */
function basisOf(patterns: Patterns): Float64Array[] {
  const basis: Float64Array[] = [];
  for (let p = 0; p < patterns.count && basis.length < patterns.neurons; p++) {
    const rest = Float64Array.from(patternAt(patterns, p));
    for (const unit of [...basis, ...basis]) addScaled(rest, -dot(unit, rest), unit);
    const square = dot(rest, rest);
    if (square > NEGLIGIBLE) basis.push(rest.map((value) => value / Math.sqrt(square)));
  }
  return basis;
}

/**
 * The projector P onto the patterns' span, less its diagonal, so that the fields are (1 − P_ii) ξ_i (Kanter and
 * Sompolinsky, 1987).
 *
 * Where P_ii = 1 the rest of the row is 0. A field of 0 would keep any cue, and so pass for perfect recall at every
 * load from 1 up. Such a neuron gets its commoner target as a bias instead.
 */
export const pseudoInverse: Rule = {
  name: "pseudo-inverse",
  description: "the pseudo-inverse rule",
  reference: REFERENCE,
  reads: [],
  solve({ patterns }) {
    const basis = basisOf(patterns);
    const rows = Array.from({ length: patterns.neurons }, (_, i) => Float64Array.from(basis, (unit) => unit[i]));
    const deaf = rows.map((row) => 1 - dot(row, row) < NEGLIGIBLE);
    const means = neuronMeans(patterns);
    return createNetwork(
      patterns.neurons,
      (i, j) => deaf[i] || deaf[j] ? 0 : dot(rows[i], rows[j]),
      (i) => deaf[i] ? Math.sign(means[i]) || 1 : 0,
    );
  },
};
