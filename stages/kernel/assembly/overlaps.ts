// The overlaps of a state with many patterns, from the bits in which they differ.

/** The elements in a word. A row is padded to whole words, with bits of 0. */
const WORD: usize = 64;

/** For each of `rows` rows of `length` bytes, sets the bits of those that are `value`. It reads up to a word too far. */
export function packRows(from: usize, rows: usize, length: usize, value: i32, to: usize): void {
  const wanted = i8x16.splat(<i8>value);
  for (const end = from + rows * length; from < end; from += length) {
    for (let done: usize = 0; done < length; done += WORD, to += 8) {
      let word: u64 = 0;
      for (let k: usize = 0; k < WORD; k += 16) {
        word |= <u64>i8x16.bitmask(i8x16.eq(v128.load(from + done + k), wanted)) << k;
      }
      store<u64>(to, length - done < WORD ? word & (<u64>1 << length - done) - 1 : word);
    }
  }
}

/**
 * Writes a state's overlap with each of `count` patterns to `out`, and returns the largest. All are packed: `state` and
 * `patterns` by their +1, and `unknown` by the state's 0. It writes up to three overlaps too many.
 */
export function overlaps(state: usize, unknown: usize, patterns: usize, count: usize, length: usize, out: usize): i32 {
  const size = (length + WORD - 1) / WORD * 8;
  let known = <i32>length, largest = i32.MIN_VALUE;
  for (let at: usize = 0; at < size; at += 8) known -= <i32>popcnt(load<u64>(unknown + at));
  // Four patterns at a time share the state's loads, and their counts overlap.
  for (let p: usize = 0; p < count; p += 4) {
    const first = patterns + p * size, second = patterns + min(p + 1, count - 1) * size;
    const third = patterns + min(p + 2, count - 1) * size, fourth = patterns + min(p + 3, count - 1) * size;
    let a: u64 = 0, b = a, c = a, d = a;
    for (let at: usize = 0; at < size; at += 8) {
      const on = load<u64>(state + at), seen = ~load<u64>(unknown + at);
      a += popcnt((on ^ load<u64>(first + at)) & seen), b += popcnt((on ^ load<u64>(second + at)) & seen);
      c += popcnt((on ^ load<u64>(third + at)) & seen), d += popcnt((on ^ load<u64>(fourth + at)) & seen);
    }
    v128.store(out + 4 * p, i32x4.sub(i32x4.splat(known), i32x4.shl(i32x4(<i32>a, <i32>b, <i32>c, <i32>d), 1)));
    largest = max(largest, known - 2 * <i32>min(min(a, b), min(c, d)));
  }
  return largest;
}
