// Step 1: the fields r_ip = Σ_j W_ij ξ_j^p.

import { all, least, most } from "./lanes";
import {
  blocks, byPattern, extents, fieldsOf, groups, panel, panelWidth, patternCount, quartets, VECTOR, weightsOf,
} from "./layout";
import { multiply } from "./product";

/** The extremes of this thread's fields. Each neuron's largest |r| is in `extents`. */
export let lowestField: f32 = 0;
export let highestField: f32 = 0;

function measureFields(block: usize): void {
  let low = all(Infinity), high = all(-Infinity);
  // From both ends at once, which halves the chain of comparisons.
  for (let up = fieldsOf(block), down = up + (patternCount - 1) * VECTOR; up <= down; up += VECTOR, down -= VECTOR) {
    const field = v128.load(up), next = v128.load(down);
    low = least(low, least(field, next));
    high = most(high, most(field, next));
  }
  v128.store(extents + block * VECTOR, most(f32x4.neg(low), high));
  low = least(low, f32x4.shuffle(low, low, 2, 3, 0, 1));
  high = most(high, f32x4.shuffle(high, high, 2, 3, 0, 1));
  lowestField = min(lowestField, min(f32x4.extract_lane(low, 0), f32x4.extract_lane(low, 1)));
  highestField = max(highestField, max(f32x4.extract_lane(high, 0), f32x4.extract_lane(high, 1)));
}

export function computeFields(): void {
  lowestField = Infinity;
  highestField = -Infinity;
  for (let first: usize = 0; first < blocks; first += panel) {
    multiply(fieldsOf(first), weightsOf(first), panelWidth(first), byPattern, 4 * groups, quartets);
    for (let block = first; block < first + panelWidth(first); block++) measureFields(block);
  }
}
