import type { Patterns } from "../../../datasets/patterns/patterns.ts";

function countOnes(word: number): number {
  word -= word >>> 1 & 0x55555555;
  word = (word & 0x33333333) + (word >>> 2 & 0x33333333);
  return Math.imul(word + (word >>> 4) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** Each row as `words` integers, with a bit set for each −1. */
function packed({ neurons: columns, count: rows, values }: Patterns, words: number): Int32Array {
  const bits = new Int32Array(rows * words);
  for (let row = 0; row < rows; row++) {
    for (let j = 0; j < columns; j++) bits[row * words + (j >> 5)] |= (values[row * columns + j] >>> 31) << (j & 31);
  }
  return bits;
}

/** Makes a function that gives the dot product of rows p and q of a ±1 matrix, by counting the bits that differ. */
export function overlapsOf(matrix: Patterns): (p: number, q: number) => number {
  const words = Math.ceil(matrix.neurons / 32), bits = packed(matrix, words);
  return (p, q) => {
    let differing = 0;
    for (let k = 0; k < words; k++) differing += countOnes(bits[p * words + k] ^ bits[q * words + k]);
    return matrix.neurons - 2 * differing;
  };
}
