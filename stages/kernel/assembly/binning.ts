// Step 3: the bins that each field belongs to.

import { signsAt } from "./codes";
import { highestField, lowestField } from "./fields";
import { add, all, clamp, decay, div, MAX_EXPONENT, most, mul, onlyWhere, sub, toInteger, where } from "./lanes";
import { bins, blocks, byPattern, fieldsOf, laneOffset, patternCount, samples, VECTOR } from "./layout";
import { Membership, Sample } from "./sample";

/** A bin further than this many ℓ from a field would get under e⁻¹² ≈ 6e-6 of it, and is left out. */
const CUTOFF: f32 = 12;

let lowEdge: f32 = 0;
let width: f32 = 0;
let softness: f32 = 0;
/** The number of bins that count on either side of the one that holds a field. */
let reach: usize = 0;

/** Spreads the soft bins over the current fields, and returns the number of bins in a window. */
export function placeSoftBins(relative: bool): usize {
  lowEdge = lowestField - 1;
  width = (highestField + 1 - lowEdge) / <f32>bins;
  softness = relative ? width / 2 : 0.5;
  const needed = ceil(CUTOFF * softness / width);
  reach = needed < <f32>bins ? <usize>needed : bins;
  return 2 * reach + 1;
}

/** The offsets in `joint` of bin `bin` of each lane, at the target whose code is at `target`. */
@inline function cellOf(lanes: v128, bin: v128, target: usize): v128 {
  const positive = onlyWhere(f32x4.gt(signsAt(target), all(0)), i32x4.splat(8));
  return i32x4.add(i32x4.add(lanes, positive), i32x4.shl(toInteger(bin), 4));
}

@inline function laneOffsets(): v128 {
  return i32x4(<i32>laneOffset(0), <i32>laneOffset(1), <i32>laneOffset(2), <i32>laneOffset(3));
}

/**
 * Stores K = σ(−d/ℓ) for a bin whose edge is d away, given e^(−d/ℓ) (0 if there is no such bin) and ∂(−d/ℓ)/∂r.
 */
@inline function storeMembership(member: Membership, odds: v128, steepness: v128): void {
  const outside = div(all(1), add(all(1), odds));
  member.value = mul(odds, outside);
  member.slope = mul(mul(member.value, outside), steepness);
}

/** K_b = σ((w/2 − |r − c_b|)/ℓ). From one bin to the next the exponent moves by w/ℓ, so one `decay` serves all. */
export function binSoftly(block: usize): void {
  const side = reach, lanes = laneOffsets(), last = all(<f32>bins - 1);
  const low = all(lowEdge), perWidth = all(1 / width), steepness = all(1 / softness);
  const sharpness = all(width / softness), share = all(1 / <f32>patternCount);
  const perBin = all(Mathf.exp(-min(width / softness, 2 * MAX_EXPONENT)));
  const floor = all(Mathf.exp(-MAX_EXPONENT));

  let sample = changetype<Sample>(samples);
  let target = byPattern + block;
  for (let field = fieldsOf(block), end = field + patternCount * VECTOR; field < end; field += VECTOR) {
    const position = mul(sub(v128.load(field), low), perWidth);
    const home = clamp(f32x4.floor(position), all(0), last);
    const offCentre = sub(sub(position, home), all(0.5));
    // e^(−d/ℓ) for the home bin's two edges, whose distances add up to w.
    const near = decay(mul(f32x4.abs(sub(all(0.5), f32x4.abs(offCentre))), sharpness));
    const far = most(div(perBin, near), floor);
    const inLowerHalf = f32x4.lt(offCentre, all(0));

    const own = div(all(1), add(all(1), near));
    const toCentre = sub(onlyWhere(inLowerHalf, steepness), onlyWhere(f32x4.gt(offCentre, all(0)), steepness));
    let total = own, totalSlope = mul(mul(mul(own, own), near), toCentre);
    sample.member(side).value = total;
    sample.member(side).slope = totalSlope;

    let oddsBelow = where(inLowerHalf, near, far), oddsAbove = where(inLowerHalf, far, near);
    let distance = all(1);
    for (let step: usize = 1; step <= side; step++) {
      const below = sample.member(side - step), above = sample.member(side + step);
      storeMembership(below, onlyWhere(f32x4.ge(home, distance), oddsBelow), f32x4.neg(steepness));
      storeMembership(above, onlyWhere(f32x4.le(add(home, distance), last), oddsAbove), steepness);
      total = add(total, add(below.value, above.value));
      totalSlope = add(totalSlope, add(below.slope, above.slope));
      oddsBelow = mul(oddsBelow, most(perBin, floor));
      oddsAbove = mul(oddsAbove, most(perBin, floor));
      distance = add(distance, all(1));
    }

    const perTotal = div(all(1), total);
    sample.mass = mul(perTotal, share);
    sample.drift = mul(perTotal, totalSlope);
    sample.cell = cellOf(lanes, sub(home, all(<f32>side)), target);
    sample = sample.next(2 * side + 1);
    target += blocks;
  }
}

/** Each neuron's own bins (lo, hi] on ±max|r|. The window is one bin, whose membership has no slope. */
export function binHard(block: usize): void {
  const start = fieldsOf(block), end = start + patternCount * VECTOR;
  let largest = all(1e-30);
  for (let field = start; field < end; field += VECTOR) largest = most(largest, f32x4.abs(v128.load(field)));

  const lanes = laneOffsets(), half = all(<f32>bins / 2), last = all(<f32>bins - 1);
  const share = all(1 / <f32>patternCount);
  let sample = changetype<Sample>(samples);
  let target = byPattern + block;
  for (let field = start; field < end; field += VECTOR) {
    const upperEdge = f32x4.ceil(mul(add(div(v128.load(field), largest), all(1)), half));
    sample.cell = cellOf(lanes, clamp(sub(upperEdge, all(1)), all(0), last), target);
    sample.mass = share;
    sample.drift = all(0);
    sample.member(0).value = all(1);
    sample.member(0).slope = all(0);
    sample = sample.next(1);
    target += blocks;
  }
}
