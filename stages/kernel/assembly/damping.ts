// Takes from a neuron's gradient or step most of what lies along a few directions: x ← x − V Vᵀ x.

import { clearDiagonal } from "./back_projection";
import { add, all, mul, sub } from "./lanes";
import { DIRECTIONS, directions, inputs, VECTOR } from "./layout";

/** The bytes of one row of V, which is two vectors. */
const ROW: usize = DIRECTIONS * 4;

@inline function first(v: v128): v128 { return f32x4.shuffle(v, v, 0, 0, 0, 0); }
@inline function second(v: v128): v128 { return f32x4.shuffle(v, v, 1, 1, 1, 1); }
@inline function third(v: v128): v128 { return f32x4.shuffle(v, v, 2, 2, 2, 2); }
@inline function fourth(v: v128): v128 { return f32x4.shuffle(v, v, 3, 3, 3, 3); }

/** The four vectors, weighted by the four floats of `v`. */
@inline function combined(v: v128, a: v128, b: v128, c: v128, d: v128): v128 {
  return add(add(mul(first(v), a), mul(second(v), b)), add(mul(third(v), c), mul(fourth(v), d)));
}

/** Damps `row`, which has a vector for each column, and then clears its diagonal as that of this block. */
export function damp(row: usize, block: usize): void {
  const end = row + inputs * VECTOR;
  let a = all(0), b = a, c = a, d = a, e = a, f = a, g = a, h = a;
  for (let at = row, v = directions; at < end; at += VECTOR, v += ROW) {
    const x = v128.load(at), low = v128.load(v), high = v128.load(v, VECTOR);
    a = add(a, mul(x, first(low))), b = add(b, mul(x, second(low)));
    c = add(c, mul(x, third(low))), d = add(d, mul(x, fourth(low)));
    e = add(e, mul(x, first(high))), f = add(f, mul(x, second(high)));
    g = add(g, mul(x, third(high))), h = add(h, mul(x, fourth(high)));
  }
  for (let at = row, v = directions; at < end; at += VECTOR, v += ROW) {
    const along = add(combined(v128.load(v), a, b, c, d), combined(v128.load(v, VECTOR), e, f, g, h));
    v128.store(at, sub(v128.load(at), along));
  }
  clearDiagonal(row, block);
}
