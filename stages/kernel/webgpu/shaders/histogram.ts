// Each neuron's joint distribution P(b, t, y). WebGPU has no atomic sums of floats, and whole numbers would lose the tiny
// probabilities that steer a late epoch. So each bin has a thread that goes through all patterns in order.

import { BINS, RESPONSE } from "./binning.ts";
import type { Step } from "./step.ts";

/** The WGSL for what the histogram needs of one pattern. `mass` is (1 − θ, θ) / (m Σ_b K_b). */
const SAMPLE = `
struct Sample { position: f32, t: f32, mass: vec2f }
`;

/** Fills `samples` from the fields. */
export const respond: Step = {
  over: ["count", "neurons"],
  reads: { fields: "f32", weights: "f32", targets: "u32", placements: "Placement" },
  writes: { samples: "Sample" },
  code: `${RESPONSE}${SAMPLE}
fn visit(p: u32, i: u32) {
  let response = responseOf(p, i);
  let window = windowOf(response.position, placements[i]);
  var total = 0f;
  for (var b = window.x; b < window.y; b++) { total += membership(response.position, b, placements[i]).x; }
  let mass = response.output / (total * f32(problem.count));
  samples[i * problem.count + p] = Sample(response.position, response.t, mass);
}`,
};

/** Sums a bin's four cells, which lie at 2t + y in its vector. */
export const fillHistogram: Step = {
  over: ["neurons", "bins"],
  reads: { samples: "Sample", placements: "Placement" },
  writes: { joint: "vec4f" },
  code: `${BINS}${SAMPLE}
fn visit(i: u32, bin: u32) {
  let b = i32(bin);
  let bins = placements[i];
  var cells = vec4f();
  for (var p = 0u; p < problem.count; p++) {
    let own = samples[i * problem.count + p];
    let window = windowOf(own.position, bins);
    if (b >= window.x && b < window.y) {
      cells += membership(own.position, b, bins).x * vec4f((1 - own.t) * own.mass, own.t * own.mass);
    }
  }
  joint[i * problem.bins + bin] = cells;
}`,
};
