// Step 6: from ∂G/∂P back to the fields,
//
//   ∂G/∂r = (1/m) Σ_b [ k_b θ(1 − θ)(D₊ − D₋) + k_b′ (θ D₊ + (1 − θ) D₋) ].
//
// The target weight moves θ but no bin, so ∂G/∂w_T is the first term alone, times ξ and summed over the patterns.

import { softness, window } from "./binning";
import { loadCells } from "./cells";
import { signsAt } from "./codes";
import { add, all, mul, sub } from "./lanes";
import { fieldSlopeOf, jointSlope, patternCount, samples, targetsOf, targetSlopeOf, VECTOR } from "./layout";
import { Sample, sampleSize } from "./sample";

/** D₋ and D₊ of the four neurons, from the cells of the first two and of the last two. */
@inline function minusOf(ab: v128, cd: v128): v128 { return f32x4.shuffle(ab, cd, 0, 2, 4, 6); }
@inline function plusOf(ab: v128, cd: v128): v128 { return f32x4.shuffle(ab, cd, 1, 3, 5, 7); }

@inline function slopeSoftly(window: usize, block: usize, withTargets: bool): void {
  const table = i32x4.splat(<i32>jointSlope), steepness = all(1 / softness), size = sampleSize(window);
  let sample = changetype<Sample>(samples);
  let target = targetsOf(block), viaTargets = all(0);
  for (let out = fieldSlopeOf(block), end = out + patternCount * VECTOR; out < end; out += VECTOR, target++) {
    const firing = sample.firing, silence = sample.silence, mass = sample.mass, drift = sample.drift;
    const cells = i32x4.add(table, sample.cell);
    let a = <usize>i32x4.extract_lane(cells, 0), b = <usize>i32x4.extract_lane(cells, 1);
    let c = <usize>i32x4.extract_lane(cells, 2), d = <usize>i32x4.extract_lane(cells, 3);
    let viaFiring = all(0), viaBins = all(0), pair = sample.pair(0);
    sample = sample.after(size);
    do {
      // Two cells of each neuron, transposed into D₋ and the gain D₊ − D₋, of the lower bin and of the upper.
      const ofA = v128.load(a), ofB = v128.load(b), ofC = v128.load(c), ofD = v128.load(d);
      const lowerAB = f32x4.shuffle(ofA, ofB, 0, 1, 4, 5), lowerCD = f32x4.shuffle(ofC, ofD, 0, 1, 4, 5);
      const upperAB = f32x4.shuffle(ofA, ofB, 2, 3, 6, 7), upperCD = f32x4.shuffle(ofC, ofD, 2, 3, 6, 7);
      const lowerMinus = minusOf(lowerAB, lowerCD), lowerGain = sub(plusOf(lowerAB, lowerCD), lowerMinus);
      const upperMinus = minusOf(upperAB, upperCD), upperGain = sub(plusOf(upperAB, upperCD), upperMinus);
      const lower = pair.lower, upper = pair.upper;
      viaFiring = add(viaFiring, add(mul(lower, lowerGain), mul(upper, upperGain)));
      viaBins = add(viaBins, add(
        mul(sub(pair.lowerSlope, mul(lower, drift)), add(lowerMinus, mul(firing, lowerGain))),
        mul(sub(pair.upperSlope, mul(upper, drift)), add(upperMinus, mul(firing, upperGain))),
      ));
      a += VECTOR, b += VECTOR, c += VECTOR, d += VECTOR;
    } while (window > 2 && (pair = pair.next()).isBefore(sample));
    viaFiring = mul(mul(firing, silence), viaFiring);
    v128.store(out, mul(mass, add(viaFiring, mul(steepness, viaBins))));
    if (withTargets) viaTargets = add(viaTargets, mul(mul(mass, viaFiring), signsAt(target)));
  }
  v128.store(targetSlopeOf(block), viaTargets);
}

/** With hard bins, k_b is 1 in one bin, and k_b′ is 0. */
function slopeHard(block: usize, withTargets: bool): void {
  const table = i32x4.splat(<i32>jointSlope), share = all(1 / <f32>patternCount);
  let sample = changetype<Sample>(samples);
  let target = targetsOf(block), viaTargets = all(0);
  for (let out = fieldSlopeOf(block), end = out + patternCount * VECTOR; out < end; out += VECTOR, target++) {
    const cells = i32x4.add(table, sample.cell);
    const ab = loadCells(i32x4.extract_lane(cells, 0), i32x4.extract_lane(cells, 1));
    const cd = loadCells(i32x4.extract_lane(cells, 2), i32x4.extract_lane(cells, 3));
    const slope = mul(mul(share, mul(sample.firing, sample.silence)), sub(plusOf(ab, cd), minusOf(ab, cd)));
    v128.store(out, slope);
    if (withTargets) viaTargets = add(viaTargets, mul(slope, signsAt(target)));
    sample = sample.after(sampleSize(0));
  }
  v128.store(targetSlopeOf(block), viaTargets);
}

export function differentiateFields(block: usize, withTargets: bool): void {
  if (window == 0) slopeHard(block, withTargets);
  else if (window == 2) slopeSoftly(2, block, withTargets);
  else slopeSoftly(window, block, withTargets);
}
