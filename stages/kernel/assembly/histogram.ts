// Step 4: each neuron's joint distribution P(b, t, y).

import { add, mul } from "./lanes";
import { bins, joint, laneOffset, patternCount, samples, VECTOR } from "./layout";
import { loadPairs, storePairs } from "./pairs";
import { Sample } from "./sample";

/** The margins need no clearing: they only ever gain zeros. */
export function fillHistogram(window: usize): void {
  for (let lane: usize = 0; lane < 4; lane++) memory.fill(joint + laneOffset(lane), 0, bins * VECTOR);

  const table = i32x4.splat(<i32>joint);
  let sample = changetype<Sample>(samples);
  for (let left = patternCount; left > 0; left--, sample = sample.next(window)) {
    const silence = mul(sample.silence, sample.mass), firing = mul(sample.firing, sample.mass);
    const outcomesAB = f32x4.shuffle(silence, firing, 0, 4, 1, 5);
    const outcomesCD = f32x4.shuffle(silence, firing, 2, 6, 3, 7);
    const cells = i32x4.add(table, sample.cell);
    let a = <usize>i32x4.extract_lane(cells, 0), b = <usize>i32x4.extract_lane(cells, 1);
    let c = <usize>i32x4.extract_lane(cells, 2), d = <usize>i32x4.extract_lane(cells, 3);
    for (let bin: usize = 0; bin < window; bin++, a += VECTOR, b += VECTOR, c += VECTOR, d += VECTOR) {
      const k = sample.member(bin).value;
      storePairs(a, b, add(loadPairs(a, b), mul(outcomesAB, f32x4.shuffle(k, k, 0, 0, 1, 1))));
      storePairs(c, d, add(loadPairs(c, d), mul(outcomesCD, f32x4.shuffle(k, k, 2, 2, 3, 3))));
    }
  }
}
