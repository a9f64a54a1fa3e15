// Step 3: the bins that each field belongs to.

import { signsAt } from "./codes";
import { fire, logOdds } from "./firing";
import { add, all, clamp, div, most, mul, one, onlyWhere, sub, toInteger } from "./lanes";
import {
  betweenTargets, bins, CELL, extents, fieldsOf, isInt16, patternCount, rowOffset, samples, targetsOf, targetWeightOf,
  VECTOR,
} from "./layout";
import { exp2, fractionOf, limited, raise, wholePart } from "./powers";
import { Sample, sampleSize } from "./sample";

/** A bin further than this many ℓ from a field would get under e⁻¹² ≈ 6e-6 of it, and is left out. */
const CUTOFF: f32 = 12;

/** The cutoff with products in 16 bits. They are good to about 1e-3, which is e⁻⁷. */
const ROUGH_CUTOFF: f32 = 7;

/**
 * The number of soft bins that one field belongs to, as many on either side of its nearest edge; 0 for hard bins. For
 * most of a training it is 4 or 2, so the steps are also compiled for those two, without their inner loops.
 */
export let window: usize = 0;
/** ℓ, the softness of the edges of the bins. */
export let softness: f32 = 0;

let soft: bool = false;
let relative: bool = false;
let lowEdge: f32 = 0;
let width: f32 = 0;

export function setEstimator(isSoft: bool, isRelative: bool): void {
  soft = isSoft;
  relative = isRelative;
}

/** Spreads the soft bins over fields with these extremes, which are the whole network's. */
export function placeBins(lowestField: f32, highestField: f32): void {
  lowEdge = lowestField - 1;
  width = (highestField + 1 - lowEdge) / <f32>bins;
  softness = relative ? width / 2 : 0.5;
  const side = ceil((isInt16 ? ROUGH_CUTOFF : CUTOFF) * softness / width + 0.5);
  window = soft ? (side < <f32>bins ? <usize>side : bins) * 2 : 0;
}

/** For each lane, the offset in `joint` of bin `bin` at the target −1. */
@inline function cellsAt(bin: isize): v128 {
  const rows = i32x4(<i32>rowOffset(0, 0), <i32>rowOffset(1, 0), <i32>rowOffset(2, 0), <i32>rowOffset(3, 0));
  return i32x4.add(rows, i32x4.splat(<i32>(bin * CELL)));
}

/** Offsets in `joint`, moved on by `count` cells, and by `toPlus` in the lanes where `target` is +1. */
@inline function cellsFrom(start: v128, count: v128, target: v128, toPlus: v128): v128 {
  const byTarget = onlyWhere(f32x4.gt(target, all(0)), toPlus);
  return i32x4.add(i32x4.add(start, byTarget), i32x4.shl(toInteger(count), <i32>ctz(CELL)));
}

@inline function toPlusOfAll(): v128 { return i32x4.splat(<i32>betweenTargets()); }

/** w/ℓ, as a power of 2. */
@inline function sharpness(): v128 { return all(<f32>Math.LOG2E * width / softness); }

/**
 * Finds each field's nearest edge, x = e^(d/ℓ) for a field that is d above it, and the odds of firing. A power is a
 * long chain of operations that wait for each other, so the four of two patterns are taken in turns. The outermost
 * `margin` edges at each end are passed over.
 */
@inline function findEdges(block: usize, margin: f32, isRough: bool): void {
  const start = cellsAt(-(window / 2)), toPlus = toPlusOfAll(), size = sampleSize(window);
  const low = all(lowEdge), perWidth = all(1 / width), bottom = all(margin), top = all(<f32>bins - margin);
  const perBin = sharpness(), targetWeight = v128.load(targetWeightOf(block));
  let sample = changetype<Sample>(samples), code = targetsOf(block);
  for (let at = fieldsOf(block), end = at + patternCount * VECTOR; at < end; at += 2 * VECTOR, code += 2) {
    const field = v128.load(at), target = signsAt(code), position = mul(sub(field, low), perWidth);
    const nextField = v128.load(at, VECTOR), nextTarget = signsAt(code + 1);
    const nextPosition = mul(sub(nextField, low), perWidth);
    const edge = clamp(f32x4.nearest(position), bottom, top);
    const nextEdge = clamp(f32x4.nearest(nextPosition), bottom, top);
    const next = sample.after(size);
    sample.edge = edge, sample.cell = cellsFrom(start, edge, target, toPlus);
    next.edge = nextEdge, next.cell = cellsFrom(start, nextEdge, nextTarget, toPlus);

    const a = limited(logOdds(field, targetWeight, target)), b = limited(logOdds(nextField, targetWeight, nextTarget));
    const c = limited(mul(sub(position, edge), perBin)), d = limited(mul(sub(nextPosition, nextEdge), perBin));
    const wholeA = wholePart(a), restA = fractionOf(a, wholeA), wholeB = wholePart(b), restB = fractionOf(b, wholeB);
    const wholeC = wholePart(c), restC = fractionOf(c, wholeC), wholeD = wholePart(d), restD = fractionOf(d, wholeD);
    sample.firing = raise(wholeA, restA, isRough), next.firing = raise(wholeB, restB, isRough);
    sample.odds = raise(wholeC, restC, isRough), next.odds = raise(wholeD, restD, isRough);
    sample = next.after(size);
  }
}

/** K of bin j > 0 below the nearest edge, given q⁻ʲ, and of bin j above it, given qʲ. */
@inline function below(x: v128, power: v128, exists: v128): v128 { return onlyWhere(exists, div(power, add(x, power))); }
@inline function above(x: v128, power: v128, exists: v128): v128 { return onlyWhere(exists, div(x, add(x, power))); }

/** Gives the two bins j from the nearest edge their K and ℓK′, and returns the sum of the latter. */
@inline function setOuter(sample: Sample, side: usize, j: usize, lower: v128, upper: v128): v128 {
  const lowerSlope = sub(mul(lower, lower), lower), upperSlope = sub(upper, mul(upper, upper));
  sample.member(side - 1 - j).set(lower, lowerSlope);
  sample.member(side + j).set(upper, upperSlope);
  return add(lowerSlope, upperSlope);
}

/**
 * K_b = σ((w/2 − |r − c_b|)/ℓ). With q = e^(w/ℓ), bin j above the nearest edge, counted from 0, has K = x/(x + qʲ),
 * and bin j below it has K = q⁻ʲ/(x + q⁻ʲ). So one exponential serves all. A bin beyond the range has K = 0.
 */
@inline function shareOut(window: usize): void {
  const side = window / 2, top = all(<f32>bins), share = all(1 / <f32>patternCount), size = sampleSize(window);
  const q = exp2(sharpness()), perQ = div(one(), q);
  // At a bin's centre K has a kink, and there its slope is 0.
  const centreBelow = exp2(mul(all(-0.5), sharpness()), isInt16);
  const centreAbove = exp2(mul(all(0.5), sharpness()), isInt16);
  let sample = changetype<Sample>(samples);
  for (let left = patternCount; left > 0; left--, sample = sample.after(size)) {
    fire(sample);
    const x = sample.odds, binsBelow = sample.edge, binsAbove = sub(top, binsBelow);
    // For j = 0, each of the two is 1 − K of the other. By subtraction that would round to 0.
    const low = div(one(), add(x, one())), high = mul(x, low);
    let lower = onlyWhere(f32x4.gt(binsBelow, all(0)), low), upper = onlyWhere(f32x4.gt(binsAbove, all(0)), high);
    const lowerSlope = onlyWhere(f32x4.ne(x, centreBelow), sub(all(0), mul(lower, high)));
    const upperSlope = onlyWhere(f32x4.ne(x, centreAbove), mul(upper, low));
    let total = add(lower, upper), totalSlope = add(lowerSlope, upperSlope);
    sample.member(side - 1).set(lower, lowerSlope);
    sample.member(side).set(upper, upperSlope);

    if (side > 1) {
      lower = below(x, perQ, f32x4.gt(binsBelow, one())), upper = above(x, q, f32x4.gt(binsAbove, one()));
      total = add(total, add(lower, upper));
      totalSlope = add(totalSlope, setOuter(sample, side, 1, lower, upper));
    }
    if (side > 2) {
      for (let j: usize = 2, down = perQ, up = q, count = one(); j < side; j++) {
        down = mul(down, perQ), up = mul(up, q), count = add(count, one());
        lower = below(x, down, f32x4.gt(binsBelow, count)), upper = above(x, up, f32x4.gt(binsAbove, count));
        total = add(total, add(lower, upper));
        totalSlope = add(totalSlope, setOuter(sample, side, j, lower, upper));
      }
    }

    const perTotal = div(one(), total);
    sample.mass = mul(perTotal, share);
    sample.drift = mul(perTotal, totalSlope);
  }
}

/**
 * `shareOut` for a window of two bins that both exist. Their K add up to 1, so there is nothing to normalise, and the
 * kinks at their centres lie beyond the cutoff.
 */
function shareBetweenTwo(): void {
  const share = all(1 / <f32>patternCount);
  let sample = changetype<Sample>(samples);
  for (let left = patternCount; left > 0; left--, sample = sample.after(sampleSize(2))) {
    fire(sample);
    const x = sample.odds, lower = div(one(), add(x, one())), upper = mul(x, lower), slope = mul(lower, upper);
    sample.member(0).set(lower, f32x4.neg(slope));
    sample.member(1).set(upper, slope);
    sample.mass = share, sample.drift = all(0);
  }
}

/** Each neuron's own bins (lo, hi] on ±max|r|. A field is in one cell, and its sample has no window. */
function binHard(block: usize): void {
  const largest = most(all(1e-30), v128.load(extents + block * VECTOR));
  const start = cellsAt(-1), toPlus = toPlusOfAll(), half = all(<f32>bins / 2), top = all(<f32>bins);
  const targetWeight = v128.load(targetWeightOf(block));
  let sample = changetype<Sample>(samples), code = targetsOf(block);
  for (let at = fieldsOf(block), end = at + patternCount * VECTOR; at < end; at += VECTOR, code++) {
    const field = v128.load(at), target = signsAt(code), scaled = div(field, largest);
    sample.firing = exp2(logOdds(field, targetWeight, target));
    sample.cell = cellsFrom(start, clamp(f32x4.ceil(mul(add(scaled, one()), half)), one(), top), target, toPlus);
    sample = sample.after(sampleSize(0));
  }
}

export function bin(block: usize): void {
  if (window == 0) return binHard(block);
  // Within the cutoff, a field in the outer half of an end bin may as well take that bin's inner edge.
  const hasTwoBins = isInt16 && window == 2;
  if (isInt16) findEdges(block, hasTwoBins ? 1 : 0, true);
  else findEdges(block, 0, false);
  if (hasTwoBins) shareBetweenTwo();
  else if (window == 2) shareOut(2);
  else if (window == 4) shareOut(4);
  else shareOut(window);
}
