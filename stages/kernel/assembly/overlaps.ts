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
 * `patterns` by their +1, and `unknown` by the state's 0.
 */
export function overlaps(state: usize, unknown: usize, patterns: usize, count: usize, length: usize, out: usize): i32 {
  const size = (length + WORD - 1) / WORD * 8;
  let known = <i32>length, largest = i32.MIN_VALUE;
  for (let at: usize = 0; at < size; at += 8) known -= <i32>popcnt(load<u64>(unknown + at));
  for (const end = out + 4 * count; out < end; out += 4, patterns += size) {
    let differing: u64 = 0;
    for (let at: usize = 0; at < size; at += 8) {
      differing += popcnt((load<u64>(state + at) ^ load<u64>(patterns + at)) & ~load<u64>(unknown + at));
    }
    const overlap = known - 2 * <i32>differing;
    store<i32>(out, overlap);
    largest = max(largest, overlap);
  }
  return largest;
}
