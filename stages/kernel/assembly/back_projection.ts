// Step 7: from the fields back to the weights.

import {
  byNeuron, fieldSlope, firstBlock, gradient, gradientOf, groups, isRecurrent, neurons, panelWidth, quartets, VECTOR,
} from "./layout";
import { multiply } from "./product";

/** Sets to 0 what each neuron of a block has in its own column of `row`, if it is among the inputs. */
export function clearDiagonal(row: usize, block: usize): void {
  if (!isRecurrent) return;
  for (let lane: usize = 0; lane < 4; lane++) {
    store<f32>(row + min((firstBlock + block) * 4 + lane, neurons - 1) * VECTOR + lane * 4, 0);
  }
}

/** ∂G/∂W_ij = Σ_p ∂G/∂r_ip · ξ_j^p, and 0 on the diagonal, for the panel that starts at block `first`. */
export function backProject(first: usize): void {
  multiply(gradient, fieldSlope, panelWidth(first), byNeuron, 4 * quartets, groups);
  for (let block = first; block < first + panelWidth(first); block++) clearDiagonal(gradientOf(block), block);
}
