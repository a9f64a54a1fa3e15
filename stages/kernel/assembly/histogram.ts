// Step 4: each neuron's joint distribution P(b, t, y). Each neuron of a block has its field in a bin of its own, so
// the lanes part here. With soft bins, a vector is then two neighbouring cells of one neuron.

import { window } from "./binning";
import { loadCells, storeCells } from "./cells";
import { add, all, mul } from "./lanes";
import { joint, jointSize, patternCount, samples, VECTOR } from "./layout";
import { Sample, sampleSize } from "./sample";

@inline function addTo(at: usize, mass: v128): void { v128.store(at, add(v128.load(at), mass)); }

function fillSoftly(): void {
  const table = i32x4.splat(<i32>joint), size = sampleSize(window);
  let sample = changetype<Sample>(samples);
  for (let left = patternCount; left > 0; left--) {
    const silence = mul(sample.silence, sample.mass), firing = mul(sample.firing, sample.mass);
    const ab = f32x4.shuffle(silence, firing, 0, 4, 1, 5), cd = f32x4.shuffle(silence, firing, 2, 6, 3, 7);
    const outcomesA = f32x4.shuffle(ab, ab, 0, 1, 0, 1), outcomesB = f32x4.shuffle(ab, ab, 2, 3, 2, 3);
    const outcomesC = f32x4.shuffle(cd, cd, 0, 1, 0, 1), outcomesD = f32x4.shuffle(cd, cd, 2, 3, 2, 3);
    const cells = i32x4.add(table, sample.cell);
    let a = <usize>i32x4.extract_lane(cells, 0), b = <usize>i32x4.extract_lane(cells, 1);
    let c = <usize>i32x4.extract_lane(cells, 2), d = <usize>i32x4.extract_lane(cells, 3);
    let pair = sample.pair();
    sample = sample.after(size);
    do {
      const lower = pair.lower, upper = pair.upper;
      addTo(a, mul(outcomesA, f32x4.shuffle(lower, upper, 0, 0, 4, 4)));
      addTo(b, mul(outcomesB, f32x4.shuffle(lower, upper, 1, 1, 5, 5)));
      addTo(c, mul(outcomesC, f32x4.shuffle(lower, upper, 2, 2, 6, 6)));
      addTo(d, mul(outcomesD, f32x4.shuffle(lower, upper, 3, 3, 7, 7)));
      a += VECTOR, b += VECTOR, c += VECTOR, d += VECTOR;
    } while ((pair = pair.next()).isBefore(sample));
  }
}

function fillHard(): void {
  const table = i32x4.splat(<i32>joint), share = all(1 / <f32>patternCount);
  let sample = changetype<Sample>(samples);
  for (let left = patternCount; left > 0; left--, sample = sample.after(sampleSize(0))) {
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
  if (window > 0) fillSoftly();
  else fillHard();
}
