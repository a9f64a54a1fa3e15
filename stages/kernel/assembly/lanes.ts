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

/**
 * The float at this address, in every lane. V8 builds a literal vector anew in each turn of a loop, with three
 * instructions; this takes one.
 */
@inline export function constant(address: usize): v128 { return v128.load32_splat(address); }

const ONE = memory.data<f32>([1]);

/** Adding this to a float below 2²² rounds it to an integer, which is then in the low bits of the sum. */
export const ROUNDER = memory.data<f32>([12582912]);

@inline export function one(): v128 { return constant(ONE); }

/** The integer nearest to `x`. */
@inline export function toInteger(x: v128): v128 { return i32x4.sub(add(x, constant(ROUNDER)), constant(ROUNDER)); }
