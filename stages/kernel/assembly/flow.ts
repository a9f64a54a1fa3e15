// A step of gradient descent on minimum probability flow, the mean over the patterns of Σ_i exp(−ξ_i (r_i + bias_i)).
// It is the step for neurons of 0 and 1, with the weights J = 2 W and the thresholds θ_i = Σ_j W_ij − bias_i.
//
// With s_ip = ξ_i exp(−ξ_i (r_ip + bias_i)) / m, g_ij = Σ_p s_ip ξ_j and S_i = Σ_p s_ip, that step is
//
//   ΔW_ij = rate (g_ij + S_i + g_ji + S_j) / 8        Δθ_i = −rate S_i / 4
//
// W takes the transpose of g too, so all of g must be there first. It is kept in `mean`, which only Adam needs.

import { backProject, clearDiagonal } from "./back_projection";
import { computeFields } from "./fields";
import { add, all, constant, mul, sub } from "./lanes";
import {
  bias, blocks, fieldSlopeOf, fieldsOf, gradientOf, mean, neurons, panel, panelWidth, patternCount, signs, targetSlopeOf,
  targetsOf, VECTOR, weights, weightsOf,
} from "./layout";
import { exp2, LOG2E } from "./powers";

/** Where `mean` has the half steps of the weights at this address. */
@inline function notedAt(weight: usize): usize { return weight - weights + mean; }

/** Leaves a block's s in `fieldSlope`, and its S in `targetSlope`. */
function differentiateFlow(block: usize): void {
  const own = v128.load(bias + block * VECTOR), share = all(1 / <f32>patternCount);
  let sum = all(0);
  for (let p: usize = 0; p < patternCount; p++) {
    const target = v128.load(signs + load<u8>(targetsOf(block) + p));
    const margin = mul(target, add(v128.load(fieldsOf(block) + p * VECTOR), own));
    const slope = mul(mul(target, share), exp2(f32x4.neg(mul(margin, constant(LOG2E)))));
    v128.store(fieldSlopeOf(block) + p * VECTOR, slope);
    sum = add(sum, slope);
  }
  v128.store(targetSlopeOf(block), sum);
}

/** Notes each rate (g_ij + S_i) / 8 of a block in `mean`, and takes the step on its θ. */
function noteHalfSteps(block: usize, rate: f32): void {
  const sum = v128.load(targetSlopeOf(block)), out = notedAt(weightsOf(block)), own = bias + block * VECTOR;
  for (let at: usize = 0; at < neurons * VECTOR; at += VECTOR) {
    v128.store(out + at, mul(all(rate / 8), add(v128.load(gradientOf(block) + at), sum)));
  }
  clearDiagonal(out, block);
  v128.store(own, add(v128.load(own), mul(all(rate / 4), sum)));
}

/** Adds to a block's weights their half steps and those of their transposes. Its bias keeps θ as it is. */
function stepBothWays(block: usize): void {
  const own = weightsOf(block);
  let sum = all(0);
  for (let j: usize = 0; j < neurons; j++) {
    const mirror = notedAt(weightsOf(j / 4)) + block * 4 * VECTOR + j % 4 * 4;
    const back = f32x4(load<f32>(mirror), load<f32>(mirror, 16), load<f32>(mirror, 32), load<f32>(mirror, 48));
    const at = own + j * VECTOR, before = v128.load(at), after = add(before, add(v128.load(notedAt(at)), back));
    v128.store(at, after);
    sum = add(sum, sub(after, before));
  }
  v128.store(bias + block * VECTOR, add(v128.load(bias + block * VECTOR), sum));
}

/** Takes so many steps on `weights` and `bias`. The thread must hold the whole network. */
export function descendFlow(steps: u32, rate: f32): void {
  memory.fill(mean, 0, weightsOf(blocks) - weights);
  for (; steps > 0; steps--) {
    computeFields();
    for (let first: usize = 0; first < blocks; first += panel) {
      const end = first + panelWidth(first);
      for (let block = first; block < end; block++) differentiateFlow(block);
      backProject(first);
      for (let block = first; block < end; block++) noteHalfSteps(block, rate);
    }
    for (let block: usize = 0; block < blocks; block++) stepBothWays(block);
  }
}
