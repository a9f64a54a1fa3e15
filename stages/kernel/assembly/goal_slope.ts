// Step 5: D(b, t, y) = ∂G/∂P(b, t, y), as derived in docs/method.md.
// Here a vector is one bin of one neuron, and its lanes are (t, y) = (−, −), (−, +), (+, −), (+, +).

import { add, all, div, log2, most, mul, onlyWhere, sub } from "./lanes";
import { bins, joint, jointSlope, laneOffset, VECTOR } from "./layout";

let shared: f32 = 0;
let recurrent: f32 = 0;
let target: f32 = 0;
let both: f32 = 0;
let entropy: f32 = 0;
let exact: bool = false;

/** G = c_∩ I_∩ + c_R I_R + c_T I_T + c_RT I_RT + γ_res H(Y). */
export function setGoal(cShared: f32, cRecurrent: f32, cTarget: f32, cBoth: f32, cEntropy: f32, isExact: bool): void {
  shared = cShared;
  recurrent = cRecurrent;
  target = cTarget;
  both = cBoth;
  entropy = cEntropy;
  exact = isExact;
}

@inline function otherTarget(p: v128): v128 { return f32x4.shuffle(p, p, 2, 3, 0, 1); }
@inline function overTargets(p: v128): v128 { return add(p, otherTarget(p)); }
@inline function overOutputs(p: v128): v128 { return add(p, f32x4.shuffle(p, p, 1, 0, 3, 2)); }

/** part / whole, and 0 for 0 / 0. */
@inline function shareOf(part: v128, whole: v128): v128 { return div(part, most(whole, all(1e-35))); }

/** c · log₂ ρ for the event with P(E, y) = `event`, where a ρ below 1e-7 counts as 1. */
@inline function pointwise(c: f32, event: v128, output: v128): v128 {
  const ratio = div(event, add(mul(overOutputs(event), output), all(1e-10)));
  return onlyWhere(f32x4.ge(ratio, all(1e-7)), mul(all(c), log2(ratio)));
}

export function differentiateGoal(lane: usize): void {
  // No sample looks at the slope of an empty bin, and late in training the outer ones are all empty.
  let start = joint + laneOffset(lane), end = start + bins * VECTOR;
  while (start < end && !v128.any_true(v128.load(start))) start += VECTOR;
  while (start < end && !v128.any_true(v128.load(end - VECTOR))) end -= VECTOR;
  const toSlope = jointSlope - joint;

  let withTarget = all(0);
  for (let bin = start; bin < end; bin += VECTOR) withTarget = add(withTarget, v128.load(bin));
  const output = overTargets(withTarget);

  // The terms that are the same in every bin.
  let common = sub(pointwise(target, withTarget, output), mul(all(entropy), log2(add(output, all(1e-10)))));
  for (let bin = start; bin < end; bin += VECTOR) {
    const p = v128.load(bin);
    let slope = all(0);
    if (shared != 0) {
      const union = add(withTarget, otherTarget(p));
      let q = shareOf(p, union);
      if (exact) q = sub(q, shareOf(overOutputs(p), overOutputs(union)));
      q = mul(q, all(shared * <f32>Math.LOG2E));
      // X[q] is q summed over all bins at this target, plus q in this bin at the other.
      common = add(common, q);
      slope = add(otherTarget(q), pointwise(shared, union, output));
    }
    if (recurrent != 0) slope = add(slope, pointwise(recurrent, overTargets(p), output));
    if (both != 0) slope = add(slope, pointwise(both, p, output));
    v128.store(bin + toSlope, slope);
  }
  for (let bin = start + toSlope; bin < end + toSlope; bin += VECTOR) v128.store(bin, add(v128.load(bin), common));
}
