// Powers and logarithms of 2, four at once.

import { add, clamp, constant, div, mul, one, ROUNDER, sub } from "./lanes";

export const LOG2E = memory.data<f32>([<f32>Math.LOG2E]);

/**
 * Exponents stop at e^±30. Products of two such terms stay clear of the denormal floats, which are slow and which
 * WebAssembly cannot flush, and e⁻³⁰ is far below Adam's ε.
 */
const LIMITS = memory.data<f32>([<f32>(-30 * Math.LOG2E), <f32>(30 * Math.LOG2E)]);

/** The coefficients of f to f⁵ in a Chebyshev fit to 2ᶠ on |f| ≤ ½, which is good to 3e-7. */
const FIT = memory.data<f32>([0.693147181, 0.24022349, 0.0555038101, 0.00966636852, 0.00133813025]);

/** The coefficients of f to f³ in a fit that is good to 1e-4, and so better than the products in 16 bits. */
const ROUGH_FIT = memory.data<f32>([0.69328289, 0.24221098, 0.05500910]);

/** `x`, brought within the limits of an exponent. */
@inline export function limited(x: v128): v128 { return clamp(x, constant(LIMITS), constant(LIMITS + 4)); }

/** The integer n nearest to a limited x, in the low bits. */
@inline export function wholePart(x: v128): v128 { return add(x, constant(ROUNDER)); }

/** f = x − n. */
@inline export function fractionOf(x: v128, whole: v128): v128 { return sub(x, sub(whole, constant(ROUNDER))); }

/** 2ⁿ · 2ᶠ. */
@inline export function raise(whole: v128, f: v128, isRough: bool): v128 {
  const square = mul(f, f), fit = isRough ? ROUGH_FIT : FIT;
  // In parts, which need not wait for each other.
  const low = add(one(), mul(f, constant(fit)));
  const middle = add(constant(fit + 4), mul(f, constant(fit + 8)));
  let power = add(low, mul(square, middle));
  if (!isRough) power = add(power, mul(mul(square, square), add(constant(FIT + 12), mul(f, constant(FIT + 16)))));
  return i32x4.add(power, i32x4.shl(whole, 23));
}

/** 2ˣ. A loop that needs several is faster if it takes their steps in turns. */
@inline export function exp2(x: v128, isRough: bool = false): v128 {
  const power = limited(x), whole = wholePart(power);
  return raise(whole, fractionOf(power, whole), isRough);
}

const ROOT_OF_HALF = memory.data<f32>([<f32>Math.SQRT1_2]);

/** The coefficients of s, s³, s⁵ and s⁷ in 2 artanh(s) / ln 2. */
const SERIES = memory.data<f32>([
  <f32>(2 * Math.LOG2E), <f32>(2 * Math.LOG2E / 3), <f32>(2 * Math.LOG2E / 5), <f32>(2 * Math.LOG2E / 7),
]);

/** log₂ x for x > 0, as the exponent plus that series in s = (f − 1)/(f + 1), for a mantissa f near 1. */
@inline export function log2(x: v128): v128 {
  const exponent = i32x4.shr_s(i32x4.sub(x, constant(ROOT_OF_HALF)), 23);
  const f = i32x4.sub(x, i32x4.shl(exponent, 23));
  const s = div(sub(f, one()), add(f, one())), square = mul(s, s);
  const low = add(constant(SERIES), mul(square, constant(SERIES + 4)));
  const high = add(constant(SERIES + 8), mul(square, constant(SERIES + 12)));
  return add(f32x4.convert_i32x4_s(exponent), mul(s, add(low, mul(mul(square, square), high))));
}
