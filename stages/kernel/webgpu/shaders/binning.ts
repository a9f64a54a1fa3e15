// Where each neuron's bins lie, and how a field is shared out among them.

import { WORD } from "../layout.ts";
import { EACH_NEURON, overTeam, type Step } from "./step.ts";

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

/** The WGSL for one neuron's response to one pattern. It reads `fields`, `weights` and `targets`. */
export const RESPONSE: string = `${BINS}
// t is 0 for the target -1 and 1 for +1. The output holds 1 - θ and θ, each of which may be tiny.
struct Response { position: f32, t: u32, output: vec2f }

fn responseOf(i: u32, p: u32, bins: Placement) -> Response {
  let r = fields[i * problem.count + p];
  let t = (targets[p / ${WORD}u * problem.neurons + i] >> (p % ${WORD}u)) & 1u;
  let drive = r + weights[placeOfTargetWeight(i)] * (2 * f32(t) - 1);
  return Response((r - bins.low) / bins.width, t, vec2f(sigmoid(-drive), sigmoid(drive)));
}
`;

/** Finds how far a neuron's fields reach down and up, as the highest −r and the highest r. */
export const findExtremes: Step = {
  over: EACH_NEURON,
  reads: { fields: "f32" },
  writes: { extremes: "vec2f" },
  code: `${overTeam("max(a, b)")}
fn work(i: u32, unused: u32, member: u32) {
  let first = i * problem.count;
  var reach = fields[first] * vec2f(-1, 1);
  for (var p = member; p < problem.count; p += MEMBERS) { reach = max(reach, fields[first + p] * vec2f(-1, 1)); }
  reach = overTeam(member, reach.xyxy).xy;
  if (member == 0) { extremes[i] = reach; }
}`,
};

/** Spreads hard bins over each neuron's own ±max|r|, and soft bins over the fields of the whole network. */
export const placeBins: Step = {
  over: ["one", "one"],
  members: 256,
  reads: { extremes: "vec2f" },
  writes: { placements: "Placement" },
  code: `${BINS}${overTeam("max(a, b)")}
// A bin further than this many ℓ from a field is left out, as in WebAssembly.
const CUTOFF = 12f;

fn hardBins(reach: vec2f) -> Placement {
  let largest = max(max(reach.x, reach.y), 1e-30);
  return Placement(-largest, 2 * largest / f32(problem.bins), 0, 0);
}

fn softBins(reach: vec2f) -> Placement {
  let bins = f32(problem.bins);
  let width = (reach.x + reach.y + 2) / bins;
  let softness = select(0.5, width / 2, problem.isRelative != 0);
  return Placement(-reach.x - 1, width, softness, min(ceil(CUTOFF * softness / width + 0.5), bins));
}

fn work(x: u32, y: u32, member: u32) {
  var reach = extremes[0];
  for (var i = member; i < problem.neurons; i += MEMBERS) { reach = max(reach, extremes[i]); }
  let soft = softBins(overTeam(member, reach.xyxy).xy);
  for (var i = member; i < problem.neurons; i += MEMBERS) {
    if (problem.isSoft == 0) { placements[i] = hardBins(extremes[i]); } else { placements[i] = soft; }
  }
}`,
};
