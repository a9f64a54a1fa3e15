// Step 4: each neuron's joint distribution P(b, t, y). Each neuron of a block has its field in a bin of its own, so
// the lanes part here. With soft bins, a vector is then two neighbouring cells of one neuron.

import { window } from "./binning";
import { loadCells, storeCells } from "./cells";
import { fire } from "./firing";
import { add, all, mul } from "./lanes";
import { joint, jointSize, patternCount, samples, VECTOR } from "./layout";
import { Pair, Sample, sampleSize } from "./sample";

@inline function addTo(at: usize, mass: v128): void { v128.store(at, add(v128.load(at), mass)); }

/** Adds to two neighbouring cells of each neuron, at `a` to `d`. `ab` and `cd` hold the masses of their outcomes. */
@inline function addPair(pair: Pair, a: usize, b: usize, c: usize, d: usize, ab: v128, cd: v128): void {
  const lower = pair.lower, upper = pair.upper;
  addTo(a, mul(f32x4.shuffle(ab, ab, 0, 1, 0, 1), f32x4.shuffle(lower, upper, 0, 0, 4, 4)));
  addTo(b, mul(f32x4.shuffle(ab, ab, 2, 3, 2, 3), f32x4.shuffle(lower, upper, 1, 1, 5, 5)));
  addTo(c, mul(f32x4.shuffle(cd, cd, 0, 1, 0, 1), f32x4.shuffle(lower, upper, 2, 2, 6, 6)));
  addTo(d, mul(f32x4.shuffle(cd, cd, 2, 3, 2, 3), f32x4.shuffle(lower, upper, 3, 3, 7, 7)));
}

@inline function fillSoftly(window: usize): void {
  const table = i32x4.splat(<i32>joint), size = sampleSize(window);
  let sample = changetype<Sample>(samples);
  for (let left = patternCount; left > 0; left--, sample = sample.after(size)) {
    const mass = sample.mass, silence = mul(sample.silence, mass), firing = mul(sample.firing, mass);
    const ab = f32x4.shuffle(silence, firing, 0, 4, 1, 5), cd = f32x4.shuffle(silence, firing, 2, 6, 3, 7);
    const cells = i32x4.add(table, sample.cell);
    const a = <usize>i32x4.extract_lane(cells, 0), b = <usize>i32x4.extract_lane(cells, 1);
    const c = <usize>i32x4.extract_lane(cells, 2), d = <usize>i32x4.extract_lane(cells, 3);
    addPair(sample.pair(0), a, b, c, d, ab, cd);
    if (window > 2) addPair(sample.pair(1), a + VECTOR, b + VECTOR, c + VECTOR, d + VECTOR, ab, cd);
    if (window <= 4) continue;
    for (let k: usize = 2, on: usize = 2 * VECTOR; k < window / 2; k++, on += VECTOR) {
      addPair(sample.pair(k), a + on, b + on, c + on, d + on, ab, cd);
    }
  }
}

function fillHard(): void {
  const table = i32x4.splat(<i32>joint), share = all(1 / <f32>patternCount);
  let sample = changetype<Sample>(samples);
  for (let left = patternCount; left > 0; left--, sample = sample.after(sampleSize(0))) {
    fire(sample);
    const silence = mul(sample.silence, share), firing = mul(sample.firing, share);
    const cells = i32x4.add(table, sample.cell);
    const a = <usize>i32x4.extract_lane(cells, 0), b = <usize>i32x4.extract_lane(cells, 1);
    const c = <usize>i32x4.extract_lane(cells, 2), d = <usize>i32x4.extract_lane(cells, 3);
    storeCells(a, b, add(loadCells(a, b), f32x4.shuffle(silence, firing, 0, 4, 1, 5)));
    storeCells(c, d, add(loadCells(c, d), f32x4.shuffle(silence, firing, 2, 6, 3, 7)));
  }
}

export function fillHistogram(): void {
  memory.fill(joint, 0, jointSize());
  if (window == 0) fillHard();
  else if (window == 2) fillSoftly(2);
  else if (window == 4) fillSoftly(4);
  else fillSoftly(window);
}
