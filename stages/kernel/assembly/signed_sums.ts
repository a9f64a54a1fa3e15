// The product with a ±1 matrix, which both of an epoch's products are. Four vectors have only 16 signed sums, so a
// table of them turns four multiplications and additions into one look-up. An entry holds that sum for each block of
// a panel, so that one code serves 16 neurons.

import { add, all, sub } from "./lanes";
import { PANEL, sums, TABLES, VECTOR } from "./layout";

export const ENTRY: usize = PANEL * VECTOR;
export const TABLE: usize = 16 * ENTRY;

/** The four entries that share the signs of the last two vectors, whose sum is `high`. */
@inline function storeQuarter(at: usize, high: v128, both: v128, first: v128): void {
  v128.store(at, sub(high, both), 0);
  v128.store(at, add(high, first), ENTRY);
  v128.store(at, sub(high, first), 2 * ENTRY);
  v128.store(at, add(high, both), 3 * ENTRY);
}

/** Fills in one block's part of the tables, from `table` up to `end`. */
export function tabulate(table: usize, end: usize, vectors: usize): void {
  for (; table < end; table += TABLE, vectors += 4 * VECTOR) {
    const a = v128.load(vectors, 0), b = v128.load(vectors, 16), c = v128.load(vectors, 32), d = v128.load(vectors, 48);
    const both = add(a, b), first = sub(a, b);
    storeQuarter(table, f32x4.neg(add(c, d)), both, first);
    storeQuarter(table + 4 * ENTRY, sub(c, d), both, first);
    storeQuarter(table + 8 * ENTRY, sub(d, c), both, first);
    storeQuarter(table + 12 * ENTRY, add(c, d), both, first);
  }
}

/** The bytes that name the entries of two rows in one table. */
const PAIR: usize = 4;

/**
 * Where a ±1 matrix with `length` quartets to a row keeps one of its entries. They lie in the order of their use: by
 * strip of tables, then by pair of rows, then by table. `rows` is padded to a multiple of 4.
 */
@inline export function entryAt(matrix: usize, rows: usize, length: usize, row: usize, quartet: usize): usize {
  const table = quartet % TABLES, done = quartet - table;
  return matrix + (done * (rows / 2) + row / 2 * min(TABLES, length - done) + table) * PAIR + row % 2 * 2;
}

/** The entry for a quartet with this code. */
@inline export function entryFor(quartet: usize, code: usize): usize {
  return sums + quartet % TABLES * TABLE + PANEL * code;
}

/** One signed sum for each block of a panel. */
@unmanaged export class Entry {
  a: v128;
  b: v128;
  c: v128;
  d: v128;
}

/** The `k`-th of the addresses that were loaded together. */
@inline function nth(entries: u64, k: u64): usize { return <usize>(entries >> 16 * k) & 0xffff; }

@inline function entryOf(entries: u64, k: u64): Entry { return changetype<Entry>(nth(entries, k)); }

/**
 * Adds to each row of `out` its entries in a strip of `tables`. The blocks of `out` are `step` bytes apart, and if they
 * are `fresh` they count as 0. Every load costs a check of its bounds, so the entries' addresses are loaded four at a
 * time. Two rows go at once, so that their additions overlap.
 */
function addPanel(out: usize, step: usize, rows: usize, entries: usize, tables: usize, fresh: bool): void {
  for (const last = out + rows * VECTOR; out < last; out += 2 * VECTOR) {
    const outB = out + step, outC = outB + step, outD = outC + step;
    let a = all(0), b = a, c = a, d = a, e = a, f = a, g = a, h = a;
    if (!fresh) {
      a = v128.load(out), e = v128.load(out, VECTOR);
      b = v128.load(outB), f = v128.load(outB, VECTOR);
      c = v128.load(outC), g = v128.load(outC, VECTOR);
      d = v128.load(outD), h = v128.load(outD, VECTOR);
    }
    for (const end = entries + (tables & ~3) * PAIR; entries < end; entries += 4 * PAIR) {
      let four = load<u64>(entries), p = entryOf(four, 0), q = entryOf(four, 1);
      a = add(a, p.a), b = add(b, p.b), c = add(c, p.c), d = add(d, p.d);
      e = add(e, q.a), f = add(f, q.b), g = add(g, q.c), h = add(h, q.d);
      p = entryOf(four, 2), q = entryOf(four, 3);
      a = add(a, p.a), b = add(b, p.b), c = add(c, p.c), d = add(d, p.d);
      e = add(e, q.a), f = add(f, q.b), g = add(g, q.c), h = add(h, q.d);
      four = load<u64>(entries, 2 * PAIR), p = entryOf(four, 0), q = entryOf(four, 1);
      a = add(a, p.a), b = add(b, p.b), c = add(c, p.c), d = add(d, p.d);
      e = add(e, q.a), f = add(f, q.b), g = add(g, q.c), h = add(h, q.d);
      p = entryOf(four, 2), q = entryOf(four, 3);
      a = add(a, p.a), b = add(b, p.b), c = add(c, p.c), d = add(d, p.d);
      e = add(e, q.a), f = add(f, q.b), g = add(g, q.c), h = add(h, q.d);
    }
    for (const end = entries + (tables & 3) * PAIR; entries < end; entries += PAIR) {
      const two = load<u32>(entries), p = entryOf(two, 0), q = entryOf(two, 1);
      a = add(a, p.a), b = add(b, p.b), c = add(c, p.c), d = add(d, p.d);
      e = add(e, q.a), f = add(f, q.b), g = add(g, q.c), h = add(h, q.d);
    }
    v128.store(out, a), v128.store(out, e, VECTOR);
    v128.store(outB, b), v128.store(outB, f, VECTOR);
    v128.store(outC, c), v128.store(outC, g, VECTOR);
    v128.store(outD, d), v128.store(outD, h, VECTOR);
  }
}

/** Adds a strip to one block of a last panel that is not full. Its part of an entry lies `offset` bytes in. */
function addBlock(out: usize, offset: usize, rows: usize, entries: usize, tables: usize, fresh: bool): void {
  const size = tables * PAIR;
  for (const last = out + rows * VECTOR; out < last; out += 4 * VECTOR, entries += size) {
    let a = all(0), b = a, c = a, d = a;
    if (!fresh) a = v128.load(out, 0), b = v128.load(out, 16), c = v128.load(out, 32), d = v128.load(out, 48);
    for (const end = entries + size; entries < end; entries += PAIR) {
      const upper = load<u32>(entries), lower = load<u32>(entries + size);
      a = add(a, v128.load(nth(upper, 0) + offset)), b = add(b, v128.load(nth(upper, 1) + offset));
      c = add(c, v128.load(nth(lower, 0) + offset)), d = add(d, v128.load(nth(lower, 1) + offset));
    }
    v128.store(out, a, 0), v128.store(out, b, 16), v128.store(out, c, 32), v128.store(out, d, 48);
  }
}

/**
 * out[block][row] = Σ_k ±vectors[block][k] for `width` blocks, with the signs of row `row` of `matrix`, which has
 * `length` quartets to a row. `rows` is padded to a multiple of 4.
 * The sum is taken in strips, each with as many tables as the cache holds. That does not change its order.
 */
export function signedSums(out: usize, vectors: usize, width: usize, matrix: usize, rows: usize, length: usize): void {
  const step = rows * VECTOR;
  for (let done: usize = 0; done < length; done += TABLES) {
    const tables = min(TABLES, length - done), entries = entryAt(matrix, rows, length, 0, done);
    for (let block: usize = 0; block < width; block++) {
      tabulate(sums + block * VECTOR, sums + tables * TABLE, vectors + (block * length + done) * 4 * VECTOR);
      if (width < PANEL) addBlock(out + block * step, block * VECTOR, rows, entries, tables, done == 0);
    }
    if (width == PANEL) addPanel(out, step, rows, entries, tables, done == 0);
  }
}
