// Arithmetic on four floats at once. Only correctly rounded operations appear, so every processor gives the same bits.

@inline export function all(x: f32): v128 { return f32x4.splat(x); }
@inline export function add(a: v128, b: v128): v128 { return f32x4.add(a, b); }
@inline export function sub(a: v128, b: v128): v128 { return f32x4.sub(a, b); }
@inline export function mul(a: v128, b: v128): v128 { return f32x4.mul(a, b); }
@inline export function div(a: v128, b: v128): v128 { return f32x4.div(a, b); }

/** The smaller of the two; `a` if either is NaN. */
@inline export function least(a: v128, b: v128): v128 { return f32x4.pmin(a, b); }

/** The larger of the two; `a` if either is NaN. */
@inline export function most(a: v128, b: v128): v128 { return f32x4.pmax(a, b); }

/** `x` within [low, high]. NaN becomes `low`, so a diverged field still names a bin that exists. */
@inline export function clamp(x: v128, low: v128, high: v128): v128 { return least(high, most(low, x)); }

/** `a` where `mask` is set, else `b`. */
@inline export function where(mask: v128, a: v128, b: v128): v128 { return v128.bitselect(a, b, mask); }

/** `x` where `mask` is set, else 0. */
@inline export function onlyWhere(mask: v128, x: v128): v128 { return v128.and(mask, x); }

/** Adding this to a float below 2²² rounds it to an integer, which is then in the low bits of the sum. */
const ROUNDER: f32 = 12582912;

/** A whole number held as a float, as an integer. */
@inline export function toInteger(x: v128): v128 { return i32x4.sub(add(x, all(ROUNDER)), all(ROUNDER)); }

/**
 * Exponents stop here. Products of two such terms stay clear of the denormal floats, which are slow and which
 * WebAssembly cannot flush, and e⁻³⁰ is far below Adam's ε.
 */
export const MAX_EXPONENT: f32 = 30;

/** e⁻ˣ for x ≥ 0, as 2ⁿ times a Chebyshev fit to 2ᶠ on |f| ≤ ½. The fit is good to 3e-7. */
@inline export function decay(x: v128): v128 {
  const power = mul(least(x, all(MAX_EXPONENT)), all(<f32>-Math.LOG2E));
  const rounded = add(power, all(ROUNDER));
  const f = sub(power, sub(rounded, all(ROUNDER)));
  let fit = add(mul(f, all(0.00133813025)), all(0.00966636852));
  fit = add(mul(f, fit), all(0.0555038101));
  fit = add(mul(f, fit), all(0.24022349));
  fit = add(mul(f, fit), all(0.693147181));
  return i32x4.add(add(mul(f, fit), all(1)), i32x4.shl(rounded, 23));
}

/** log₂ x for x > 0, as the exponent plus the series of 2·artanh((f − 1)/(f + 1)) for a mantissa f near 1. */
@inline export function log2(x: v128): v128 {
  const exponent = i32x4.shr_s(i32x4.sub(x, all(<f32>Math.SQRT1_2)), 23);
  const f = i32x4.sub(x, i32x4.shl(exponent, 23));
  const s = div(sub(f, all(1)), add(f, all(1)));
  const square = mul(s, s);
  let series = add(mul(square, all(<f32>(2 * Math.LOG2E / 7))), all(<f32>(2 * Math.LOG2E / 5)));
  series = add(mul(square, series), all(<f32>(2 * Math.LOG2E / 3)));
  series = add(mul(square, series), all(<f32>(2 * Math.LOG2E)));
  return add(f32x4.convert_i32x4_s(exponent), mul(s, series));
}
