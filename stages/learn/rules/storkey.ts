import { patternAt, type Patterns } from "../../../datasets/patterns/patterns.ts";
import { dot } from "../../math/numerics/vectors.ts";
import { createNetwork } from "../../networks/network.ts";
import type { Rule } from "../rule.ts";

const REFERENCE = `@inproceedings{storkey1997,
  author = {Storkey, A.},
  title = {{Increasing the capacity of a Hopfield network without sacrificing functionality}},
  booktitle = {International Conference on Artificial Neural Networks},
  pages = {451},
  year = {1997}
}`;

/** The patterns without any that equals an earlier one, or an earlier one's mirror image. */
function* withoutRepeats(patterns: Patterns): Generator<Float64Array> {
  const seen = new Set<string>();
  for (let p = 0; p < patterns.count; p++) {
    const xi = patternAt(patterns, p);
    const kind = xi.map((value) => Number(value === xi[0])).join("");
    if (!seen.has(kind)) yield Float64Array.from(xi);
    seen.add(kind);
  }
}

/**
 * Each pattern in turn adds (ξ_i ξ_j − ξ_i h_ji − h_ij ξ_j) / N to W_ij, where h_ij is neuron i's field without the
 * input from j (Storkey, 1997). With the whole field r, h_ij ξ_j = r_i ξ_j − W_ij.
 *
 * A pattern that is already stored has h ≈ ξ, so learning it again would erase it. Repeats are therefore skipped.
 */
export const storkey: Rule = {
  name: "storkey",
  description: "Storkey's rule",
  reference: REFERENCE,
  reads: [],
  solve({ patterns }) {
    const { neurons } = patterns;
    const weights = Array.from({ length: neurons }, () => new Float64Array(neurons));
    for (const xi of withoutRepeats(patterns)) {
      const r = Float64Array.from(weights, (row) => dot(row, xi));
      weights.forEach((row, i) => {
        for (let j = 0; j < neurons; j++) {
          row[j] += (xi[i] * xi[j] - (xi[i] * r[j] + r[i] * xi[j]) + 2 * row[j]) / neurons;
        }
        row[i] = 0;
      });
    }
    return createNetwork(neurons, (i, j) => weights[i][j]);
  },
};
