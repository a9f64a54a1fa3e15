// From D = ∂G/∂P back to the fields and the target weights,
//
//   ∂G/∂r = (1/m) Σ_b [ k_b θ(1 − θ)(D₊ − D₋) + k_b′ (θ D₊ + (1 − θ) D₋) ].
//
// The target weight moves θ but no bin, so ∂G/∂w_T is the first term alone, times ξ and summed over the patterns.

import { RESPONSE } from "./binning.ts";
import { EACH_NEURON, overTeam, type Step } from "./step.ts";

/** Replaces each field by ∂G/∂r. If w_T is trained, it puts ∂G/∂w_T into the gradient, where that is otherwise 0. */
export const differentiateFields: Step = {
  over: EACH_NEURON,
  reads: { weights: "f32", targets: "u32", placements: "Placement", joint: "vec2f" },
  writes: { fields: "f32", gradient: "f32" },
  code: `${RESPONSE}${overTeam("a + b")}
// The two terms of ∂G/∂r: through the firing, and through the bins.
fn slopesOf(i: u32, response: Response, bins: Placement) -> vec2f {
  let window = windowOf(response.position, bins);
  var total = vec2f();
  var gain = 0f;
  var expected = vec2f();
  for (var b = window.x; b < window.y; b++) {
    let k = membership(response.position, b, bins);
    let d = joint[2 * (i * problem.bins + u32(b)) + response.t];
    total += k;
    gain += k.x * (d.y - d.x);
    expected += k * dot(response.output, d);
  }
  // With k = K / ΣK, the slope k' is (K' - K ΣK' / ΣK) / ΣK.
  let mass = 1 / (total.x * f32(problem.count));
  return mass * vec2f(response.output.x * response.output.y * gain, expected.y - expected.x * total.y / total.x);
}

fn work(i: u32, unused: u32, member: u32) {
  let bins = placements[i];
  var ofTargetWeight = 0f;
  for (var p = member; p < problem.count; p += MEMBERS) {
    let response = responseOf(i, p, bins);
    let slopes = slopesOf(i, response, bins);
    fields[i * problem.count + p] = slopes.x + slopes.y;
    ofTargetWeight += slopes.x * (2 * f32(response.t) - 1);
  }
  if (problem.trainsTargets == 0) { return; }
  ofTargetWeight = overTeam(member, vec4f(ofTargetWeight)).x;
  if (member == 0) { gradient[placeOfTargetWeight(i)] = ofTargetWeight; }
}`,
};
