// Step 8: the ascent, by Adam (Kingma and Ba, 2015) or along the plain gradient.

import { damp } from "./damping";
import { add, all, constant, div, most, mul, onlyWhere } from "./lanes";
import {
  gradientOf, inputs, mean, paces, panelWidth, step, targetSlope, targetWeightOf, variance, VECTOR, weights, weightsOf,
} from "./layout";

const EPSILON = memory.data<f32>([1e-8]);

/** Gradients this small move nothing beside ε. Rounding them off keeps both moments out of the denormal floats. */
const NEGLIGIBLE = memory.data<f32>([1e-16]);

let adaptive: bool = true;
let damped: bool = false;
let beta1: f64 = 0;
let beta2: f64 = 0;
let stepSize: f32 = 0;
let deviationScale: f32 = 0;

export function setOptimizer(isAdam: bool, first: f64, second: f64, isDamped: bool): void {
  adaptive = isAdam;
  damped = isDamped;
  beta1 = first;
  beta2 = second;
}

/** Sets the rate, with Adam's bias corrections for this epoch, counted from 1. */
export function beginStep(epoch: f64, rate: f64): void {
  stepSize = <f32>(adaptive ? rate / (1 - Math.pow(beta1, epoch)) : rate);
  deviationScale = <f32>(1 / Math.sqrt(1 - Math.pow(beta2, epoch)));
}

function adam(w: usize, into: usize, slopes: usize, count: usize): void {
  const size = all(stepSize), scale = all(deviationScale);
  const keepMean = all(<f32>beta1), intoMean = all(<f32>(1 - beta1));
  const keepVariance = all(<f32>beta2), intoVariance = all(<f32>(1 - beta2));
  const m = mean + (w - weights), v = variance + (w - weights);
  for (let at: usize = 0, end = count * VECTOR; at < end; at += VECTOR) {
    const slope = v128.load(slopes + at);
    const magnitude = most(f32x4.abs(slope), constant(NEGLIGIBLE));
    const first = add(mul(keepMean, v128.load(m + at)), mul(intoMean, slope));
    const second = add(mul(keepVariance, v128.load(v + at)), mul(intoVariance, mul(magnitude, magnitude)));
    v128.store(m + at, onlyWhere(f32x4.gt(f32x4.abs(first), constant(NEGLIGIBLE)), first));
    v128.store(v + at, second);
    const change = div(mul(size, first), add(mul(f32x4.sqrt(second), scale), constant(EPSILON)));
    v128.store(into + at, add(v128.load(into + at), change));
  }
}

function addScaled(into: usize, factor: f32, from: usize, count: usize): void {
  for (let at: usize = 0, end = count * VECTOR; at < end; at += VECTOR) {
    v128.store(into + at, add(v128.load(into + at), mul(all(factor), v128.load(from + at))));
  }
}

/** Adds to `into` the step of the `count` vectors of `weights` from `w` on, each up its slope. */
function addStep(w: usize, into: usize, slopes: usize, count: usize): void {
  if (adaptive) adam(w, into, slopes, count);
  else addScaled(into, stepSize, slopes, count);
}

function moveDamped(block: usize): void {
  damp(gradientOf(block), block);
  memory.fill(step, 0, inputs * VECTOR);
  addStep(weightsOf(block), step, gradientOf(block), inputs);
  for (let column: usize = 0; column < inputs; column++) {
    v128.store(step + column * VECTOR, mul(constant(paces + 4 * column), v128.load(step + column * VECTOR)));
  }
  damp(step, block);
  addScaled(weightsOf(block), 1, step, inputs);
}

/** Moves the weights of the panel that starts at block `first`. */
export function ascend(first: usize, withTargets: bool): void {
  for (let block = first; block < first + panelWidth(first); block++) {
    if (damped) moveDamped(block);
    else addStep(weightsOf(block), weightsOf(block), gradientOf(block), inputs);
  }
  if (withTargets) addStep(targetWeightOf(first), targetWeightOf(first), targetSlope, panelWidth(first));
}
