import { EACH_NEURON, overTeam, type Step } from "./step.ts";

/**
 * Replaces P(b, t, y) by D = ∂G/∂P, as derived in docs/reference/method.md. A vector holds the four cells of a bin, so
 * `.zwxy` is the other target and `.yxwz` the other output.
 */
export const differentiateGoal: Step = {
  over: EACH_NEURON,
  members: 64,
  reads: { goals: "Goal" },
  writes: { joint: "vec4f" },
  code: `${overTeam("a + b")}
struct Goal { cShared: f32, cRecurrent: f32, cTarget: f32, cBoth: f32, cEntropy: f32 }

const GUARD = 1e-10f;
const LOG2E = ${Math.LOG2E}f;

fn overOutputs(p: vec4f) -> vec4f { return p + p.yxwz; }

// part / whole, and 0 for 0 / 0.
fn shareOf(part: vec4f, whole: vec4f) -> vec4f { return part / max(whole, vec4f(1e-35)); }

// log2 ρ for the event with these P(E, y), where a ρ below 1e-7 counts as 1.
fn pointwise(event: vec4f, output: vec4f) -> vec4f {
  let ratio = event / (overOutputs(event) * output + GUARD);
  return log2(select(ratio, vec4f(1), ratio < vec4f(1e-7)));
}

// q = P(b, t, y) / P(b or t, y), less P(b, t) / P(b or t) for the exact gradient.
fn shareOfUnion(p: vec4f, ofTarget: vec4f) -> vec4f {
  let either = ofTarget + p.zwxy;
  return shareOf(p, either) - f32(problem.isExact) * shareOf(overOutputs(p), overOutputs(either));
}

fn work(i: u32, unused: u32, member: u32) {
  let goal = goals[i];
  let first = i * problem.bins + member;
  let end = (i + 1) * problem.bins;
  var ofTarget = vec4f();
  for (var at = first; at < end; at += MEMBERS) { ofTarget += joint[at]; }
  ofTarget = overTeam(member, ofTarget);
  var overBins = vec4f();
  for (var at = first; at < end; at += MEMBERS) { overBins += shareOfUnion(joint[at], ofTarget); }
  overBins = overTeam(member, overBins);

  let output = ofTarget + ofTarget.zwxy;
  let inEveryBin = goal.cTarget * pointwise(ofTarget, output) - goal.cEntropy * log2(output + GUARD);
  for (var at = first; at < end; at += MEMBERS) {
    let p = joint[at];
    let ofShared = pointwise(ofTarget + p.zwxy, output) + LOG2E * (overBins + shareOfUnion(p, ofTarget).zwxy);
    joint[at] = inEveryBin + goal.cShared * ofShared + goal.cRecurrent * pointwise(p + p.zwxy, output) +
      goal.cBoth * pointwise(p, output);
  }
}`,
};
