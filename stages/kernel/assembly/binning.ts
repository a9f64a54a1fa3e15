// Step 3: the bins that each field belongs to.

import { signsAt } from "./codes";
import { highestField, lowestField } from "./fields";
import { add, all, clamp, div, most, mul, one, onlyWhere, sub, toInteger } from "./lanes";
import {
  betweenTargets, bins, blocks, CELL, extents, fieldsOf, patternCount, rowOffset, samples, targets, VECTOR,
} from "./layout";
import { exp2 } from "./powers";
import { Sample, sampleSize } from "./sample";

/** A bin further than this many ℓ from a field would get under e⁻¹² ≈ 6e-6 of it, and is left out. */
const CUTOFF: f32 = 12;

/** The number of soft bins that one field belongs to, as many on either side of its nearest edge; 0 for hard bins. */
export let window: usize = 0;
/** ℓ. */
export let softness: f32 = 0;

let soft: bool = false;
let relative: bool = false;
let lowEdge: f32 = 0;
let width: f32 = 0;

export function setEstimator(isSoft: bool, isRelative: bool): void {
  soft = isSoft;
  relative = isRelative;
}

/** Spreads the soft bins over the current fields. */
export function placeBins(): void {
  lowEdge = lowestField - 1;
  width = (highestField + 1 - lowEdge) / <f32>bins;
  softness = relative ? width / 2 : 0.5;
  const side = ceil(CUTOFF * softness / width + 0.5);
  window = soft ? (side < <f32>bins ? <usize>side : bins) * 2 : 0;
}

/** For each lane, the offset in `joint` of bin `bin` at the target −1. */
@inline function cellsAt(bin: isize): v128 {
  const rows = i32x4(<i32>rowOffset(0, 0), <i32>rowOffset(1, 0), <i32>rowOffset(2, 0), <i32>rowOffset(3, 0));
  return i32x4.add(rows, i32x4.splat(<i32>(bin * CELL)));
}

/** Those offsets, moved on by `count` cells, and by `toPlus` in the lanes where the code at `target` has +1. */
@inline function cellsFrom(start: v128, count: v128, target: usize, toPlus: v128): v128 {
  const byTarget = onlyWhere(f32x4.gt(signsAt(target), all(0)), toPlus);
  return i32x4.add(i32x4.add(start, byTarget), i32x4.shl(toInteger(count), <i32>ctz(CELL)));
}

@inline function toPlusOfAll(): v128 { return i32x4.splat(<i32>betweenTargets()); }

/** w/ℓ, as a power of 2. */
@inline function sharpness(): v128 { return all(<f32>Math.LOG2E * width / softness); }

/** Finds each field's nearest edge, and x = e^(d/ℓ) for a field that is d above it. */
function findEdges(block: usize): void {
  const start = cellsAt(-(window / 2)), toPlus = toPlusOfAll(), size = sampleSize(window);
  const low = all(lowEdge), perWidth = all(1 / width), top = all(<f32>bins), perBin = sharpness();
  let sample = changetype<Sample>(samples), target = targets + block;
  for (let field = fieldsOf(block), end = field + patternCount * VECTOR; field < end; field += VECTOR) {
    const position = mul(sub(v128.load(field), low), perWidth);
    const edge = clamp(f32x4.nearest(position), all(0), top);
    sample.odds = exp2(mul(sub(position, edge), perBin));
    sample.edge = edge;
    sample.cell = cellsFrom(start, edge, target, toPlus);
    sample = sample.after(size);
    target += blocks;
  }
}

/**
 * K_b = σ((w/2 − |r − c_b|)/ℓ). With q = e^(w/ℓ), bin j above the nearest edge, counted from 0, has K = x/(x + qʲ),
 * and bin j below it has K = q⁻ʲ/(x + q⁻ʲ). So one exponential serves all. A bin beyond the range has K = 0.
 */
function shareOut(): void {
  const side = window / 2, top = all(<f32>bins), share = all(1 / <f32>patternCount), size = sampleSize(window);
  const q = exp2(sharpness()), perQ = div(one(), q);
  // At a bin's centre K has a kink, and there its slope is 0.
  const centreBelow = exp2(mul(all(-0.5), sharpness())), centreAbove = exp2(mul(all(0.5), sharpness()));
  let sample = changetype<Sample>(samples);
  for (let left = patternCount; left > 0; left--, sample = sample.after(size)) {
    const x = sample.odds, binsBelow = sample.edge, binsAbove = sub(top, binsBelow);
    // For j = 0, each of the two is 1 − K of the other. By subtraction that would round to 0.
    const lower = div(one(), add(x, one())), upper = mul(x, lower);
    let below = onlyWhere(f32x4.gt(binsBelow, all(0)), lower), above = onlyWhere(f32x4.gt(binsAbove, all(0)), upper);
    let belowSlope = onlyWhere(f32x4.ne(x, centreBelow), sub(all(0), mul(below, upper)));
    let aboveSlope = onlyWhere(f32x4.ne(x, centreAbove), mul(above, lower));
    let total = add(below, above), totalSlope = add(belowSlope, aboveSlope);
    sample.member(side - 1).set(below, belowSlope);
    sample.member(side).set(above, aboveSlope);

    let down = perQ, up = q, j = one();
    for (let step: usize = 1; step < side; step++, down = mul(down, perQ), up = mul(up, q), j = add(j, one())) {
      below = onlyWhere(f32x4.gt(binsBelow, j), div(down, add(x, down)));
      above = onlyWhere(f32x4.gt(binsAbove, j), div(x, add(x, up)));
      belowSlope = sub(mul(below, below), below);
      aboveSlope = sub(above, mul(above, above));
      sample.member(side - 1 - step).set(below, belowSlope);
      sample.member(side + step).set(above, aboveSlope);
      total = add(total, add(below, above));
      totalSlope = add(totalSlope, add(belowSlope, aboveSlope));
    }

    const perTotal = div(one(), total);
    sample.mass = mul(perTotal, share);
    sample.drift = mul(perTotal, totalSlope);
  }
}

/** Each neuron's own bins (lo, hi] on ±max|r|. A field is in one cell, and its sample has no window. */
function binHard(block: usize): void {
  const largest = most(all(1e-30), v128.load(extents + block * VECTOR));
  const start = cellsAt(-1), toPlus = toPlusOfAll(), half = all(<f32>bins / 2), top = all(<f32>bins);
  let sample = changetype<Sample>(samples), target = targets + block;
  for (let field = fieldsOf(block), end = field + patternCount * VECTOR; field < end; field += VECTOR) {
    const upperEdge = f32x4.ceil(mul(add(div(v128.load(field), largest), one()), half));
    sample.cell = cellsFrom(start, clamp(upperEdge, one(), top), target, toPlus);
    sample = sample.after(sampleSize(0));
    target += blocks;
  }
}

export function bin(block: usize): void {
  if (window == 0) return binHard(block);
  findEdges(block);
  shareOut();
}
