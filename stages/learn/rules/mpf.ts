import { type Patterns, transpose } from "../../../datasets/patterns/patterns.ts";
import { type Differentiable, lbfgs } from "../../math/numerics/lbfgs.ts";
import { signedProduct } from "../../math/numerics/signed_product.ts";
import { createNetwork } from "../../networks/network.ts";
import type { Rule } from "../rule.ts";

const REFERENCE = `@misc{hillar2012,
  author = {Hillar, C. and Sohl-Dickstein, J. and Koepsell, K.},
  title = {{Efficient and optimal binary Hopfield associative memory storage using minimum probability flow}},
  howpublished = {arXiv:1204.2916},
  year = {2012}
}`;

/** When the descent stops. The flow has no minimum once the patterns are stored, so this is part of the rule. */
const STOPPING = { tolerance: 1e-5, maxIterations: 5000 };

/** The place of W_ij among the unknowns: W's lower triangle, row by row, with the biases on the diagonal. */
const unknown = (i: number, j: number): number => i >= j ? (i * (i + 1) >> 1) + j : (j * (j + 1) >> 1) + i;

/** The mean over the patterns of Σ_i exp(−ξ_i (r_i + bias_i)). */
function flowOutOf(patterns: Patterns): Differentiable {
  const { neurons, count } = patterns;
  const byNeuron = transpose(patterns);
  const [overInputs, overPatterns] = [signedProduct(patterns), signedProduct(byNeuron)];
  const [row, slopes] = [new Float64Array(neurons), new Float64Array(count)];
  return (x, gradient) => {
    let flow = 0;
    gradient.fill(0);
    for (let i = 0; i < neurons; i++) {
      for (let j = 0; j < neurons; j++) row[j] = x[unknown(i, j)];
      const bias = row[i];
      row[i] = 0;
      const fields = overInputs(row);
      let alongBias = 0;
      for (let p = 0; p < count; p++) {
        const target = byNeuron.values[i * count + p];
        const term = Math.exp(-target * (fields[p] + bias)) / count;
        flow += term;
        alongBias += slopes[p] = -target * term;
      }
      const alongWeights = overPatterns(slopes);
      for (let j = 0; j < neurons; j++) gradient[unknown(i, j)] += j === i ? alongBias : alongWeights[j];
    }
    return flow;
  };
}

/** The symmetric W and the bias of minimum probability flow (Hillar, Sohl-Dickstein and Koepsell, 2012). */
export const mpf: Rule = {
  name: "mpf",
  description: "minimum probability flow, solved by L-BFGS",
  reference: REFERENCE,
  reads: [],
  // L-BFGS keeps 28 vectors of N²/2 doubles.
  bytesPerWeight: 112,
  solve({ patterns }) {
    const { neurons } = patterns;
    const { x } = lbfgs(flowOutOf(patterns), new Float64Array(neurons * (neurons + 1) / 2), STOPPING);
    return createNetwork(neurons, (i, j) => x[unknown(i, j)], (i) => x[unknown(i, i)]);
  },
};
