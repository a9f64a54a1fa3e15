// Where each neuron's bins lie, and how a field is shared out among them.

import { CHUNK, TILE } from "../layout.ts";
import type { Step } from "./step.ts";

/** The WGSL for a neuron's bins, and for what a field adds to one of them. */
export const BINS: string = `
// A field's position is (r - low) / width, so bin b reaches from b to b + 1.
// A field counts in "side" soft bins on each side of its nearest edge.
struct Placement { low: f32, width: f32, softness: f32, side: f32 }

fn sigmoid(x: f32) -> f32 { return 1 / (1 + exp(-clamp(x, -80f, 80f))); }

// The first bin that a field counts in, and the one after the last. A hard bin is (b, b + 1].
fn windowOf(position: f32, bins: Placement) -> vec2i {
  let top = i32(problem.bins);
  if (problem.isSoft == 0) { return clamp(i32(ceil(position)), 1, top) + vec2i(-1, 0); }
  return clamp(vec2i(round(position) + vec2f(-bins.side, bins.side)), vec2i(0), vec2i(top));
}

// K_b before it is normalised, and its slope along r, for a bin of the window.
fn membership(position: f32, b: i32, bins: Placement) -> vec2f {
  if (problem.isSoft == 0) { return vec2f(1, 0); }
  let offset = position - (f32(b) + 0.5);
  let inside = (0.5 - abs(offset)) * (bins.width / bins.softness);
  return sigmoid(inside) * vec2f(1, -sign(offset) * sigmoid(-inside) / bins.softness);
}
`;

/** The WGSL for one neuron's response to one pattern. It reads `fields`, `weights`, `targets` and `placements`. */
export const RESPONSE: string = `${BINS}
// t is 0 for the target -1 and 1 for +1. The output holds 1 - θ and θ, each of which may be tiny.
struct Response { position: f32, t: f32, output: vec2f }

fn responseOf(p: u32, i: u32) -> Response {
  let r = fields[p * problem.lanes + i];
  let t = f32((targets[p / ${TILE}u * problem.neurons + i] >> (p % ${TILE}u)) & 1u);
  let drive = r + weights[problem.inputs * problem.lanes + i] * (2 * t - 1);
  return Response((r - placements[i].low) / placements[i].width, t, vec2f(sigmoid(-drive), sigmoid(drive)));
}
`;

const WIDEN = `
fn widen(range: vec2f, other: vec2f) -> vec2f { return vec2f(min(range.x, other.x), max(range.y, other.y)); }
`;

/** Finds the lowest and highest of a neuron's fields in each chunk of patterns. */
export const searchChunks: Step = {
  over: ["patternChunks", "neurons"],
  reads: { fields: "f32" },
  writes: { extremes: "vec2f" },
  code: `${WIDEN}
fn visit(chunk: u32, i: u32) {
  let first = chunk * ${CHUNK}u;
  var range = vec2f(fields[first * problem.lanes + i]);
  for (var p = first + 1; p < min(first + ${CHUNK}u, problem.count); p++) {
    range = widen(range, vec2f(fields[p * problem.lanes + i]));
  }
  extremes[chunk * problem.neurons + i] = range;
}`,
};

/** Leaves a neuron's extremes over all chunks in the place of the first. */
export const searchNeurons: Step = {
  over: ["one", "neurons"],
  writes: { extremes: "vec2f" },
  code: `${WIDEN}
fn visit(row: u32, i: u32) {
  var range = extremes[i];
  for (var chunk = 1u; chunk < problem.patternChunks; chunk++) {
    range = widen(range, extremes[chunk * problem.neurons + i]);
  }
  extremes[i] = range;
}`,
};

/** Spreads hard bins over a neuron's own ±max|r|, and soft bins over the fields of the whole network. */
export const placeBins: Step = {
  over: ["one", "neurons"],
  reads: { extremes: "vec2f" },
  writes: { placements: "Placement" },
  code: `${BINS}${WIDEN}
// A bin further than this many ℓ from a field is left out, as in WebAssembly.
const CUTOFF = 12f;

fn visit(row: u32, i: u32) {
  let bins = f32(problem.bins);
  var range = extremes[i];
  if (problem.isSoft == 0) {
    let largest = max(max(-range.x, range.y), 1e-30);
    placements[i] = Placement(-largest, 2 * largest / bins, 0, 0);
    return;
  }
  for (var other = 0u; other < problem.neurons; other++) { range = widen(range, extremes[other]); }
  let width = (range.y - range.x + 2) / bins;
  let softness = select(0.5, width / 2, problem.isRelative != 0);
  placements[i] = Placement(range.x - 1, width, softness, min(ceil(CUTOFF * softness / width + 0.5), bins));
}`,
};
