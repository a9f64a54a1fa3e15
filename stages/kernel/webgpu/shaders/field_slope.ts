// From D = ∂G/∂P back to the fields and the target weights,
//
//   ∂G/∂r = (1/m) Σ_b [ k_b θ(1 − θ)(D₊ − D₋) + k_b′ (θ D₊ + (1 − θ) D₋) ].
//
// The target weight moves θ but no bin, so ∂G/∂w_T is the first term alone, times ξ and summed over the patterns.

import { RESPONSE } from "./binning.ts";
import type { Step } from "./step.ts";

/** Replaces each field by ∂G/∂r. If w_T is trained, it leaves each pattern's part of that slope in `samples`. */
export const differentiateFields: Step = {
  over: ["count", "neurons"],
  reads: { weights: "f32", targets: "u32", placements: "Placement", joint: "vec2f" },
  writes: { fields: "f32", samples: "f32" },
  code: `${RESPONSE}
fn visit(p: u32, i: u32) {
  let response = responseOf(p, i);
  let window = windowOf(response.position, placements[i]);
  var total = vec2f();
  var gain = 0f;
  var expected = vec2f();
  for (var b = window.x; b < window.y; b++) {
    let k = membership(response.position, b, placements[i]);
    let d = joint[2 * (i * problem.bins + u32(b)) + u32(response.t)];
    total += k;
    gain += k.x * (d.y - d.x);
    expected += k * dot(response.output, d);
  }
  // With k = K / ΣK, the slope k' is (K' - K ΣK' / ΣK) / ΣK.
  let mass = 1 / (total.x * f32(problem.count));
  let viaFiring = mass * response.output.x * response.output.y * gain;
  let viaBins = mass * (expected.y - expected.x * total.y / total.x);
  fields[p * problem.lanes + i] = viaFiring + viaBins;
  if (problem.trainsTargets != 0) { samples[i * problem.count + p] = viaFiring * (2 * response.t - 1); }
}`,
};

/** Sums ∂G/∂w_T into the last row of the gradient. Without this step, that row stays 0. */
export const differentiateTargets: Step = {
  over: ["one", "neurons"],
  reads: { samples: "f32" },
  writes: { gradient: "f32" },
  code: `
fn visit(row: u32, i: u32) {
  var sum = 0f;
  for (var p = 0u; p < problem.count; p++) { sum += samples[i * problem.count + p]; }
  gradient[problem.inputs * problem.lanes + i] = sum;
}`,
};
