// Each neuron's joint distribution P(b, t, y). WebGPU has no atomic sums of floats, and whole numbers would lose the tiny
// probabilities that steer a late epoch. So each member of a team fills a histogram of its own, and those are added up.

import { PAGE_OF_BINS } from "../layout.ts";
import { RESPONSE } from "./binning.ts";
import type { Step } from "./step.ts";

/** So many copies of a page fit into the 16 KiB that every GPU gives a team. */
const COPIES = 16;

/** The most patterns for which a member's loops surely end within so many turns. No other step's take as many. */
export const patternsWithin = (turns: number, bins: number): number =>
  COPIES * Math.floor(turns / (bins + Math.min(bins, PAGE_OF_BINS) + 3));

/** Fills a page of a neuron's bins. Each has a vector over y for either target. */
export const fillHistogram: Step = {
  over: ["neurons", "pages"],
  members: COPIES,
  reads: { fields: "f32", weights: "f32", targets: "u32", placements: "Placement" },
  writes: { joint: "vec2f" },
  code: `${RESPONSE}
var<workgroup> masses: array<array<vec2f, MEMBERS>, ${2 * PAGE_OF_BINS}>;

fn work(i: u32, page: u32, member: u32) {
  let bins = placements[i];
  let first = i32(page) * ${PAGE_OF_BINS};
  let end = min(first + ${PAGE_OF_BINS}, i32(problem.bins));
  for (var p = member; p < problem.count; p += MEMBERS) {
    let response = responseOf(i, p, bins);
    let window = windowOf(response.position, bins);
    var total = 0f;
    for (var b = window.x; b < window.y; b++) { total += membership(response.position, b, bins).x; }
    let mass = response.output / (total * f32(problem.count));
    for (var b = max(window.x, first); b < min(window.y, end); b++) {
      masses[2 * u32(b - first) + response.t][member] += membership(response.position, b, bins).x * mass;
    }
  }
  workgroupBarrier();
  for (var at = member; at < 2 * u32(end - first); at += MEMBERS) {
    var sum = vec2f();
    for (var other = 0u; other < MEMBERS; other++) { sum += masses[at][(member + other) % MEMBERS]; }
    joint[2 * (i * problem.bins + u32(first)) + at] = sum;
  }
}`,
};
