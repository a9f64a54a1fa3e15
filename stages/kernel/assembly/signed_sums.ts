// The product with a ±1 matrix, which both of an epoch's products are. Four vectors have only 16 signed sums, so a
// table of them turns four multiplications and additions into one look-up.

import { add, all, sub } from "./lanes";
import { sums, VECTOR } from "./layout";

const TABLE: usize = 16 * VECTOR;

/** The four entries that share the signs of the last two vectors, whose sum is `high`. */
@inline function storeQuarter(at: usize, high: v128, both: v128, first: v128): void {
  v128.store(at, sub(high, both), 0);
  v128.store(at, add(high, first), 16);
  v128.store(at, sub(high, first), 32);
  v128.store(at, add(high, both), 48);
}

function tabulate(vectors: usize, quartets: usize): void {
  for (let table = sums, end = table + quartets * TABLE; table < end; table += TABLE, vectors += 4 * VECTOR) {
    const a = v128.load(vectors, 0), b = v128.load(vectors, 16), c = v128.load(vectors, 32), d = v128.load(vectors, 48);
    const both = add(a, b), first = sub(a, b);
    storeQuarter(table, f32x4.neg(add(c, d)), both, first);
    storeQuarter(table + 4 * VECTOR, sub(c, d), both, first);
    storeQuarter(table + 8 * VECTOR, sub(d, c), both, first);
    storeQuarter(table + 12 * VECTOR, add(c, d), both, first);
  }
}

@inline function lookUp(table: usize, code: usize): v128 { return v128.load(table + <usize>load<u8>(code)); }

/**
 * out[row] = Σ_k ±vectors[k], with the signs of row `row` of `codes`, which has `quartets` codes to a row.
 * Rows are taken four at a time, so that their additions overlap; both arrays must have room for that.
 */
export function signedSums(out: usize, vectors: usize, codes: usize, rows: usize, quartets: usize): void {
  tabulate(vectors, quartets);
  const tables = sums, end = tables + quartets * TABLE;
  for (let row: usize = 0; row < rows; row += 4, out += 4 * VECTOR) {
    let a = all(0), b = a, c = a, d = a;
    for (let table = tables, code = codes + row * quartets; table < end; table += TABLE, code++) {
      a = add(a, lookUp(table, code));
      b = add(b, lookUp(table, code + quartets));
      c = add(c, lookUp(table, code + 2 * quartets));
      d = add(d, lookUp(table, code + 3 * quartets));
    }
    v128.store(out, a, 0);
    v128.store(out, b, 16);
    v128.store(out, c, 32);
    v128.store(out, d, 48);
  }
}
