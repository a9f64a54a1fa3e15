// Step 7: from the fields back to the weights.

import { byNeuron, fieldSlope, gradient, gradientOf, groups, neurons, panelWidth, VECTOR } from "./layout";
import { signedSums } from "./signed_sums";

/** ∂G/∂W_ij = Σ_p ∂G/∂r_ip · ξ_j^p, and 0 on the diagonal, for the panel that starts at block `first`. */
export function backProject(first: usize): void {
  signedSums(gradient, fieldSlope, panelWidth(first), byNeuron, neurons, groups);
  for (let i = first * 4; i < (first + panelWidth(first)) * 4; i++) {
    store<f32>(gradientOf(i / 4) + min(i, neurons - 1) * VECTOR + i % 4 * 4, 0);
  }
}
