// Takes from a neuron's gradient or step most of what lies along a few directions: x ← x − V Vᵀ x.
// A row of V, and a neuron's Vᵀ x, are eight floats in a matrix of two vectors.

import { CHUNK } from "../layout.ts";
import type { Step } from "./step.ts";

/** Sums Vᵀ x over each chunk of inputs. */
export const projectChunks: Step = {
  over: ["inputChunks", "neurons"],
  reads: { gradient: "f32", directions: "mat2x4f" },
  writes: { overlaps: "mat2x4f" },
  code: `
fn visit(chunk: u32, i: u32) {
  var sum = mat2x4f();
  for (var j = chunk * ${CHUNK}u; j < min((chunk + 1) * ${CHUNK}u, problem.inputs); j++) {
    sum += gradient[j * problem.lanes + i] * directions[j];
  }
  overlaps[chunk * problem.neurons + i] = sum;
}`,
};

/** Leaves a neuron's sum over all chunks in the place of the first. */
export const projectNeurons: Step = {
  over: ["one", "neurons"],
  writes: { overlaps: "mat2x4f" },
  code: `
fn visit(row: u32, i: u32) {
  var sum = mat2x4f();
  for (var chunk = 0u; chunk < problem.inputChunks; chunk++) { sum += overlaps[chunk * problem.neurons + i]; }
  overlaps[i] = sum;
}`,
};

/** Subtracts V Vᵀ x. */
export const removeProjection: Step = {
  over: ["inputs", "neurons"],
  reads: { overlaps: "mat2x4f", directions: "mat2x4f" },
  writes: { gradient: "f32" },
  code: `
fn visit(j: u32, i: u32) {
  gradient[j * problem.lanes + i] -= dot(directions[j][0], overlaps[i][0]) + dot(directions[j][1], overlaps[i][1]);
}`,
};
