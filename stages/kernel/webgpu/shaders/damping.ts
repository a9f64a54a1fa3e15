// Takes from a neuron's gradient or step most of what lies along a few directions: x ← x − V Vᵀ x.
// A row of V, and a neuron's Vᵀ x, are eight floats in a matrix of two vectors.

import { EACH_NEURON, overTeam, type Step } from "./step.ts";

/** Damps what `gradient` holds. A neuron's input from itself stays at 0. */
export const damp: Step = {
  over: EACH_NEURON,
  reads: { directions: "mat2x4f" },
  writes: { gradient: "f32" },
  code: `${overTeam("a + b")}
fn work(i: u32, unused: u32, member: u32) {
  let first = i * problem.inputs;
  var overlaps = mat2x4f();
  for (var j = member; j < problem.inputs; j += MEMBERS) { overlaps += gradient[first + j] * directions[j]; }
  overlaps = mat2x4f(overTeam(member, overlaps[0]), overTeam(member, overlaps[1]));
  for (var j = member; j < problem.inputs; j += MEMBERS) {
    let along = dot(directions[j][0], overlaps[0]) + dot(directions[j][1], overlaps[1]);
    if (!isItself(i, j)) { gradient[first + j] -= along; }
  }
}`,
};
