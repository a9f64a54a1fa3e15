// The product with a ±1 matrix, which both of an epoch's products are. Four vectors have only 16 signed sums, so a
// table of them turns four multiplications and additions into one look-up. An entry holds that sum for each block of
// a panel, so that one code serves 16 neurons.

import { add, all, sub } from "./lanes";
import { PANEL, sums, TABLES, VECTOR } from "./layout";

const ENTRY: usize = PANEL * VECTOR;
const TABLE: usize = 16 * ENTRY;

/** The four entries that share the signs of the last two vectors, whose sum is `high`. */
@inline function storeQuarter(at: usize, high: v128, both: v128, first: v128): void {
  v128.store(at, sub(high, both), 0);
  v128.store(at, add(high, first), ENTRY);
  v128.store(at, sub(high, first), 2 * ENTRY);
  v128.store(at, add(high, both), 3 * ENTRY);
}

/** Fills in one block's part of the tables, from `table` up to `end`. */
function tabulate(table: usize, end: usize, vectors: usize): void {
  for (; table < end; table += TABLE, vectors += 4 * VECTOR) {
    const a = v128.load(vectors, 0), b = v128.load(vectors, 16), c = v128.load(vectors, 32), d = v128.load(vectors, 48);
    const both = add(a, b), first = sub(a, b);
    storeQuarter(table, f32x4.neg(add(c, d)), both, first);
    storeQuarter(table + 4 * ENTRY, sub(c, d), both, first);
    storeQuarter(table + 8 * ENTRY, sub(d, c), both, first);
    storeQuarter(table + 12 * ENTRY, add(c, d), both, first);
  }
}

@inline function entryOf(table: usize, code: usize): usize { return table + PANEL * load<u8>(code); }

/**
 * Adds to each row of `out` the entries that its codes name in the tables up to `end`. The blocks of `out` are `step`
 * bytes apart, and if they are `fresh` they count as 0. Two rows go at once, so that their additions overlap.
 */
function addPanel(out: usize, step: usize, rows: usize, codes: usize, quartets: usize, end: usize, fresh: bool): void {
  for (const last = out + rows * VECTOR; out < last; out += 2 * VECTOR, codes += 2 * quartets) {
    const outB = out + step, outC = outB + step, outD = outC + step;
    let a = all(0), b = a, c = a, d = a, nextA = a, nextB = a, nextC = a, nextD = a;
    if (!fresh) {
      a = v128.load(out), nextA = v128.load(out, VECTOR);
      b = v128.load(outB), nextB = v128.load(outB, VECTOR);
      c = v128.load(outC), nextC = v128.load(outC, VECTOR);
      d = v128.load(outD), nextD = v128.load(outD, VECTOR);
    }
    let table = sums, code = codes;
    do {
      const entry = entryOf(table, code), next = entryOf(table, code + quartets);
      a = add(a, v128.load(entry, 0)), nextA = add(nextA, v128.load(next, 0));
      b = add(b, v128.load(entry, 16)), nextB = add(nextB, v128.load(next, 16));
      c = add(c, v128.load(entry, 32)), nextC = add(nextC, v128.load(next, 32));
      d = add(d, v128.load(entry, 48)), nextD = add(nextD, v128.load(next, 48));
      code++;
    } while ((table += TABLE) < end);
    v128.store(out, a), v128.store(out, nextA, VECTOR);
    v128.store(outB, b), v128.store(outB, nextB, VECTOR);
    v128.store(outC, c), v128.store(outC, nextC, VECTOR);
    v128.store(outD, d), v128.store(outD, nextD, VECTOR);
  }
}

/** The same for one block of a last panel that is not full, whose part of the tables begins at `start`. */
function addBlock(out: usize, start: usize, rows: usize, codes: usize, quartets: usize, end: usize, fresh: bool): void {
  for (const last = out + rows * VECTOR; out < last; out += 2 * VECTOR, codes += 2 * quartets) {
    let sum = all(0), next = sum;
    if (!fresh) sum = v128.load(out), next = v128.load(out, VECTOR);
    for (let table = start, code = codes; table < end; table += TABLE, code++) {
      sum = add(sum, v128.load(entryOf(table, code)));
      next = add(next, v128.load(entryOf(table, code + quartets)));
    }
    v128.store(out, sum), v128.store(out, next, VECTOR);
  }
}

/**
 * out[block][row] = Σ_k ±vectors[block][k] for `width` blocks, with the signs of row `row` of `codes`, which has
 * `quartets` codes to a row. In `out` and `codes`, the rows are padded to a multiple of 4.
 * The sum is taken in strips, each with as many tables as the cache holds. That does not change its order.
 */
export function signedSums(out: usize, vectors: usize, width: usize, codes: usize, rows: usize, quartets: usize): void {
  const strips = (quartets + TABLES - 1) / TABLES, perStrip = (quartets + strips - 1) / strips;
  const stride: usize = (rows + 3 & ~3) * VECTOR;
  for (let done: usize = 0; done < quartets; done += perStrip) {
    const end = sums + min(perStrip, quartets - done) * TABLE;
    for (let block: usize = 0; block < width; block++) {
      const start = sums + block * VECTOR;
      tabulate(start, end, vectors + (block * quartets + done) * 4 * VECTOR);
      if (width < PANEL) addBlock(out + block * stride, start, rows, codes + done, quartets, end, done == 0);
    }
    if (width == PANEL) addPanel(out, stride, rows, codes + done, quartets, end, done == 0);
  }
}
