// Step 7: Adam (Kingma and Ba, 2015), ascending.

import { add, all, div, most, mul, onlyWhere } from "./lanes";
import { gradient, mean, neurons, rowOf, variance, VECTOR, weights } from "./layout";

const BETA_1: f64 = 0.9;
const BETA_2: f64 = 0.999;
const EPSILON: f32 = 1e-8;

/** Gradients this small move nothing beside ε. Rounding them off keeps both moments out of the denormal floats. */
const NEGLIGIBLE: f32 = 1e-16;

let stepSize: f32 = 0;
let deviationScale: f32 = 0;

/** Sets the bias corrections of step `step`, counted from 1. */
export function beginStep(rate: f64, step: f64): void {
  stepSize = <f32>(rate / (1 - Math.pow(BETA_1, step)));
  deviationScale = <f32>(1 / Math.sqrt(1 - Math.pow(BETA_2, step)));
}

/** One step of an exponential moving average. */
@inline function blend(beta: f64, average: v128, latest: v128): v128 {
  return add(mul(all(<f32>beta), average), mul(all(<f32>(1 - beta)), latest));
}

export function ascend(block: usize): void {
  const size = all(stepSize), scale = all(deviationScale), slopes = gradient;
  const w = rowOf(weights, block), m = rowOf(mean, block), v = rowOf(variance, block);
  for (let at: usize = 0, end = neurons * VECTOR; at < end; at += VECTOR) {
    const slope = v128.load(slopes + at);
    const magnitude = most(f32x4.abs(slope), all(NEGLIGIBLE));
    const first = blend(BETA_1, v128.load(m + at), slope);
    const second = blend(BETA_2, v128.load(v + at), mul(magnitude, magnitude));
    v128.store(m + at, onlyWhere(f32x4.gt(f32x4.abs(first), all(NEGLIGIBLE)), first));
    v128.store(v + at, second);
    const step = div(mul(size, first), add(mul(f32x4.sqrt(second), scale), all(EPSILON)));
    v128.store(w + at, add(v128.load(w + at), step));
  }
}
