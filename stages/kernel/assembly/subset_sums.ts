// The product with a ±1 matrix in 16-bit fixed point, for the kernel `int16`. A vector then holds the eight neurons of
// two blocks, and since whole numbers can be added in any order, a table can cover more terms than in signed_sums.ts.
//
// The terms of a sum are cut into *spans*. Within a span, each neuron's terms x are scaled and rounded to whole numbers
// q. With A for the subset of terms whose sign is +1,
//
//   Σ ±q = 2 (Σ_A q − Σ q / 2),
//
// and the bracket always fits into 16 bits. So sums on the way to it may wrap around. A table holds the sums of all
// subsets of a few terms, for the 32 neurons of a panel. Only `SPAN` and `FULL_SCALE` decide the bits of a result.

import { add, all, constant, div, most, mul, ROUNDER } from "./lanes";
import { rounded, SPAN, subsets, termsPerTable, VECTOR } from "./layout";
import { ENTRY, Entry } from "./signed_sums";

/** What Σ |x| is scaled to. Rounding adds at most SPAN / 2 + 1, which leaves Σ |q| below 2¹⁶. */
const FULL_SCALE: f32 = 65400;

/** A smaller Σ |x| counts as this, so that no unit is a denormal float. */
const LEAST_TOTAL: f32 = 1e-25;

/** For each block of a panel, what 1 in the upper half of a 32-bit lane is worth in the span at hand. */
const units = memory.data(<i32>(VECTOR * 8), 16);

/** The bytes that name an entry. */
const ADDRESS: usize = 4;

/** The tables of the span that starts at term `first` of `length`, if each has `size` terms. */
@inline function tablesFrom(first: usize, length: usize, size: usize): usize {
  return (min(SPAN, length - first) + size - 1) / size;
}

/** Where a ±1 matrix names the entries of a row in a span. It lies by span, then by row, then by table. */
@inline function rowAt(matrix: usize, rows: usize, length: usize, row: usize, first: usize, size: usize): usize {
  return matrix + (first / SPAN * rows * tablesFrom(0, SPAN, size) + row * tablesFrom(first, length, size)) * ADDRESS;
}

/**
 * Writes a ±1 matrix with `length` terms to a row, from the bytes at `from`. Those lie `down` apart from row to row, and
 * `along` apart from term to term. Rows and terms past the last are spare, and may have any signs.
 */
export function encodeSubsets(matrix: usize, rows: usize, length: usize, from: usize, down: usize, along: usize): void {
  const allRows: usize = rows + 3 & ~3, allTerms: usize = length + 3 & ~3, size = termsPerTable(allRows);
  for (let first: usize = 0; first < allTerms; first += SPAN) {
    const end = min(first + SPAN, length), tables = tablesFrom(first, allTerms, size);
    for (let row: usize = 0, at = rowAt(matrix, allRows, allTerms, 0, first, size); row < allRows; row++) {
      const values = from + min(row, rows - 1) * down;
      for (let table: usize = 0, term = first; table < tables; table++, at += ADDRESS) {
        let entry = table << size;
        for (let bit: usize = 0; bit < size && term < end; bit++, term++) {
          entry |= <usize>(load<i8>(values + term * along) == 1) << bit;
        }
        store<usize>(at, subsets + entry * ENTRY);
      }
    }
  }
}

/** Flips the sign of one term of a row. */
@inline export function toggleSubset(matrix: usize, rows: usize, length: usize, row: usize, term: usize): void {
  const size = termsPerTable(rows), inSpan = term % SPAN;
  const at = rowAt(matrix, rows, length, row, term - inSpan, size) + inSpan / size * ADDRESS;
  store<usize>(at, subsets + (load<usize>(at) - subsets ^ ENTRY << inSpan % size));
}

/**
 * Rounds `count` terms of a pair of blocks, and leaves their units. The first block gets the lower half of each 32-bit
 * lane, and the second the upper. Gives Σ q / 2, having made Σ q even.
 */
function round(pair: usize, first: usize, second: usize, count: usize): v128 {
  let totalA = all(0), totalB = totalA;
  for (let at: usize = 0; at < count * VECTOR; at += VECTOR) {
    totalA = add(totalA, f32x4.abs(v128.load(first + at))), totalB = add(totalB, f32x4.abs(v128.load(second + at)));
  }
  totalA = most(totalA, all(LEAST_TOTAL)), totalB = most(totalB, all(LEAST_TOTAL));
  const worth = all(2 / FULL_SCALE / 65536);
  v128.store(units + pair * 2 * VECTOR, mul(totalA, worth));
  v128.store(units + pair * 2 * VECTOR, mul(totalB, worth), VECTOR);

  const scaleA = div(all(FULL_SCALE), totalA), scaleB = div(all(FULL_SCALE), totalB), rounder = constant(ROUNDER);
  let sumA = i32x4.splat(0), sumB = sumA;
  for (let at: usize = 0; at < count * VECTOR; at += VECTOR) {
    const a = i32x4.sub(add(mul(v128.load(first + at), scaleA), rounder), rounder);
    const b = i32x4.sub(add(mul(v128.load(second + at), scaleB), rounder), rounder);
    sumA = i32x4.add(sumA, a), sumB = i32x4.add(sumB, b);
    v128.store(rounded + at, halves(a, b));
  }
  v128.store(rounded, i16x8.sub(v128.load(rounded), v128.and(halves(sumA, sumB), i16x8.splat(1))));
  return halves(i32x4.shr_s(sumA, 1), i32x4.shr_s(sumB, 1));
}

/** The lower halves of the lanes of `a` and of `b`, in turns. */
@inline function halves(a: v128, b: v128): v128 { return i16x8.shuffle(a, i32x4.shl(b, 16), 0, 9, 2, 11, 4, 13, 6, 15); }

/** Fills in a pair's part of the tables from its rounded terms. Each entry of the first table has `start` added. */
function tabulate(pair: usize, tables: usize, size: usize, start: v128): void {
  let table = subsets + pair * VECTOR;
  for (let terms = rounded; tables > 0; tables--, terms += size * VECTOR, table += ENTRY << size) {
    const a = v128.load(terms), b = v128.load(terms, VECTOR), c = v128.load(terms, 2 * VECTOR);
    const ab = i16x8.add(a, b);
    storeEight(table, start, a, b, ab, c);
    // Each further term doubles the table.
    for (let half = ENTRY * 8, term = terms + 3 * VECTOR; half < ENTRY << size; half *= 2, term += VECTOR) {
      const added = v128.load(term);
      for (let at = table; at < table + half; at += 8 * ENTRY) {
        storeEight(at + half, i16x8.add(v128.load(at), added), a, b, ab, c);
      }
    }
    start = i16x8.splat(0);
  }
}

/** The eight entries that add a subset of a, b and c to `base`. */
@inline function storeEight(at: usize, base: v128, a: v128, b: v128, ab: v128, c: v128): void {
  const withC = i16x8.add(base, c);
  v128.store(at, base), v128.store(at, i16x8.add(base, a), ENTRY);
  v128.store(at, i16x8.add(base, b), 2 * ENTRY), v128.store(at, i16x8.add(base, ab), 3 * ENTRY);
  v128.store(at, withC, 4 * ENTRY), v128.store(at, i16x8.add(withC, a), 5 * ENTRY);
  v128.store(at, i16x8.add(withC, b), 6 * ENTRY), v128.store(at, i16x8.add(withC, ab), 7 * ENTRY);
}

/** Adds the upper halves of the lanes of `sums` to the floats at `out`, in the units of this block. */
@inline function addUpper(out: usize, sums: v128, block: usize): void {
  v128.store(out, add(v128.load(out), mul(f32x4.convert_i32x4_s(sums), v128.load(units + block * VECTOR))));
}

@inline function addBoth(out: usize, step: usize, sums: v128, pair: usize): void {
  addUpper(out, i32x4.shl(sums, 16), pair * 2);
  addUpper(out + step, upperOf(sums), pair * 2 + 1);
}

@inline function upperOf(sums: v128): v128 { return i16x8.shuffle(i16x8.splat(0), sums, 0, 9, 2, 11, 4, 13, 6, 15); }

@inline function firstOf(two: u64): Entry { return changetype<Entry>(<usize>two); }
@inline function secondOf(two: u64): Entry { return changetype<Entry>(<usize>(two >> 32)); }

/** Adds to each row of a whole panel its entries in a span. The blocks of `out` are `step` bytes apart. */
function addPanel(out: usize, step: usize, entries: usize, tables: usize): void {
  for (const last = out + step; out < last; out += VECTOR) {
    let a = i16x8.splat(0), b = a, c = a, d = a;
    for (const end = entries + (tables & ~3) * ADDRESS; entries < end; entries += 4 * ADDRESS) {
      let two = load<u64>(entries), p = firstOf(two), q = secondOf(two);
      a = i16x8.add(a, p.a), b = i16x8.add(b, p.b), c = i16x8.add(c, p.c), d = i16x8.add(d, p.d);
      a = i16x8.add(a, q.a), b = i16x8.add(b, q.b), c = i16x8.add(c, q.c), d = i16x8.add(d, q.d);
      two = load<u64>(entries + 2 * ADDRESS), p = firstOf(two), q = secondOf(two);
      a = i16x8.add(a, p.a), b = i16x8.add(b, p.b), c = i16x8.add(c, p.c), d = i16x8.add(d, p.d);
      a = i16x8.add(a, q.a), b = i16x8.add(b, q.b), c = i16x8.add(c, q.c), d = i16x8.add(d, q.d);
    }
    for (const end = entries + (tables & 3) * ADDRESS; entries < end; entries += ADDRESS) {
      const p = load<Entry>(entries);
      a = i16x8.add(a, p.a), b = i16x8.add(b, p.b), c = i16x8.add(c, p.c), d = i16x8.add(d, p.d);
    }
    addBoth(out, step, a, 0), addBoth(out + 2 * step, step, b, 1);
    addBoth(out + 4 * step, step, c, 2), addBoth(out + 6 * step, step, d, 3);
  }
}

/** Adds a span to one pair of blocks in a last panel that is not full. Its second block may be missing. */
function addPair(out: usize, step: usize, entries: usize, tables: usize, pair: usize, hasSecond: bool): void {
  for (const last = out + step; out < last; out += VECTOR) {
    let sums = i16x8.splat(0);
    for (const end = entries + tables * ADDRESS; entries < end; entries += ADDRESS) {
      sums = i16x8.add(sums, v128.load(load<usize>(entries) + pair * VECTOR));
    }
    addUpper(out, i32x4.shl(sums, 16), pair * 2);
    if (hasSecond) addUpper(out + step, upperOf(sums), pair * 2 + 1);
  }
}

/** The product that `signedSums` defines, with its arguments, for up to eight blocks. */
export function subsetSums(out: usize, vectors: usize, width: usize, matrix: usize, rows: usize, quartets: usize): void {
  const step = rows * VECTOR, length = quartets * 4, size = termsPerTable(rows);
  memory.fill(out, 0, width * step);
  for (let first: usize = 0; first < length; first += SPAN) {
    const tables = tablesFrom(first, length, size), entries = rowAt(matrix, rows, length, 0, first, size);
    for (let pair: usize = 0; pair * 2 < width; pair++) {
      const hasSecond = pair * 2 + 1 < width, terms = vectors + (pair * 2 * length + first) * VECTOR;
      const half = round(pair, terms, hasSecond ? terms + length * VECTOR : terms, min(SPAN, length - first));
      tabulate(pair, tables, size, i16x8.neg(half));
      if (width < 8) addPair(out + pair * 2 * step, step, entries, tables, pair, hasSecond);
    }
    if (width == 8) addPanel(out, step, entries, tables);
  }
}
