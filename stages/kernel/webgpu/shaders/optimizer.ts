// The ascent, by Adam (Kingma and Ba, 2015) or along the plain gradient.

import type { Step } from "./step.ts";

/** Replaces the gradient by the step, at each input's pace. */
export const chooseStep: Step = {
  over: ["rows", "blocks"],
  reads: { paces: "f32" },
  writes: { gradient: "vec4f", mean: "vec4f", variance: "vec4f" },
  code: `
fn visit(j: u32, block: u32) {
  let at = j * problem.blocks + block;
  var way = gradient[at];
  if (problem.isAdam != 0) {
    let first = problem.keepMean * mean[at] + problem.intoMean * way;
    let second = problem.keepVariance * variance[at] + problem.intoVariance * way * way;
    mean[at] = first;
    variance[at] = second;
    way = first / (sqrt(second) * epoch.deviationScale + 1e-8);
  }
  if (j < problem.inputs) { way *= paces[j]; }
  gradient[at] = epoch.stepSize * way;
}`,
};

/** Adds the step to the weights. */
export const takeStep: Step = {
  over: ["rows", "blocks"],
  reads: { gradient: "vec4f" },
  writes: { weights: "vec4f" },
  code: `
fn visit(j: u32, block: u32) { weights[j * problem.blocks + block] += gradient[j * problem.blocks + block]; }`,
};

/** Gives each neuron the w_T that a schedule asks for. */
export const setTargetWeights: Step = {
  over: ["one", "neurons"],
  writes: { weights: "f32" },
  code: `
fn visit(row: u32, i: u32) { weights[problem.inputs * problem.lanes + i] = epoch.targetWeight; }`,
};
