// The ascent, by Adam (Kingma and Ba, 2015) or along the plain gradient.

import { EACH_NEURON, type Step } from "./step.ts";

/** The WGSL that calls `fn visit(at, j)` for each of a neuron's weights. Its w_T comes last, as if it had an input. */
const EACH_WEIGHT = `
fn work(i: u32, unused: u32, member: u32) {
  for (var j = member; j < problem.parameters; j += MEMBERS) {
    visit(select(i * problem.inputs + j, placeOfTargetWeight(i), j == problem.inputs), j);
  }
}`;

/** The WGSL for a weight's step, at its input's pace. */
const STEP_OF = `
fn stepOf(at: u32, j: u32) -> f32 {
  var way = gradient[at];
  if (problem.isAdam != 0) {
    let first = problem.keepMean * mean[at] + problem.intoMean * way;
    let second = problem.keepVariance * variance[at] + problem.intoVariance * way * way;
    mean[at] = first;
    variance[at] = second;
    way = first / (sqrt(second) * epoch.deviationScale + 1e-8);
  }
  if (j < problem.inputs) { way *= paces[j]; }
  return epoch.stepSize * way;
}`;

/** Adds its step to each weight. */
export const ascend: Step = {
  over: EACH_NEURON,
  reads: { paces: "f32", gradient: "f32" },
  writes: { weights: "f32", mean: "f32", variance: "f32" },
  code: `${STEP_OF}${EACH_WEIGHT}
fn visit(at: u32, j: u32) { weights[at] += stepOf(at, j); }`,
};

/** The first half of `ascend`, for a step that is to be damped: it replaces the gradient by the step. */
export const chooseStep: Step = {
  over: EACH_NEURON,
  reads: { paces: "f32" },
  writes: { gradient: "f32", mean: "f32", variance: "f32" },
  code: `${STEP_OF}${EACH_WEIGHT}
fn visit(at: u32, j: u32) { gradient[at] = stepOf(at, j); }`,
};

/** The second half of `ascend`: it adds the step that `gradient` holds to the weights. */
export const takeStep: Step = {
  over: EACH_NEURON,
  reads: { gradient: "f32" },
  writes: { weights: "f32" },
  code: `${EACH_WEIGHT}
fn visit(at: u32, j: u32) { weights[at] += gradient[at]; }`,
};

/** Gives each neuron the w_T that a schedule asks for. */
export const setTargetWeights: Step = {
  over: ["one", "one"],
  writes: { weights: "f32" },
  code: `
fn work(x: u32, y: u32, member: u32) {
  for (var i = member; i < problem.neurons; i += MEMBERS) { weights[placeOfTargetWeight(i)] = epoch.targetWeight; }
}`,
};
