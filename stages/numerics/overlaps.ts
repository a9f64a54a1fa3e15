import type { Patterns } from "../../datasets/patterns.ts";

function countOnes(word: number): number {
  word -= word >>> 1 & 0x55555555;
  word = (word & 0x33333333) + (word >>> 2 & 0x33333333);
  return Math.imul(word + (word >>> 4) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** The result gives the dot product of any two rows of this ±1 matrix, by counting the bits in which they differ. */
export function overlapsOf({ neurons: columns, count: rows, values }: Patterns): (p: number, q: number) => number {
  const words = Math.ceil(columns / 32);
  const bits = new Int32Array(rows * words);
  for (let row = 0; row < rows; row++) {
    for (let j = 0; j < columns; j++) bits[row * words + (j >> 5)] |= (values[row * columns + j] >>> 31) << (j & 31);
  }
  return (p, q) => {
    let differing = 0;
    for (let k = 0; k < words; k++) differing += countOnes(bits[p * words + k] ^ bits[q * words + k]);
    return columns - 2 * differing;
  };
}
