import type { Patterns } from "../../../datasets/patterns/patterns.ts";

/**
 * Makes a function that multiplies a vector by this ±1 matrix, in float64. Each call overwrites the last product. As in
 * the kernel, a table of the 16 signed sums of four entries turns four multiplications and additions into one look-up.
 */
export function signedProduct(
  { neurons: columns, count: rows, values }: Patterns,
): (x: ArrayLike<number>) => Float64Array {
  const quartets = Math.ceil(columns / 4);
  // Rows go four at a time, so that their additions overlap. Each has a byte of a code.
  const codes = new Int32Array(Math.ceil(rows / 4) * quartets);
  for (let row = 0; row < rows; row++) {
    for (let j = 0; j < columns; j++) {
      if (values[row * columns + j] > 0) codes[(row >> 2) * quartets + (j >> 2)] |= 1 << 8 * (row & 3) + (j & 3);
    }
  }
  const padded = new Float64Array(4 * quartets);
  const sums = new Float64Array(16 * quartets);
  const totals = new Float64Array(rows + 3), product = totals.subarray(0, rows);

  function tabulateQuarter(at: number, high: number, both: number, first: number): void {
    sums[at] = high - both;
    sums[at + 1] = high + first;
    sums[at + 2] = high - first;
    sums[at + 3] = high + both;
  }

  return (x) => {
    padded.set(x);
    for (let j = 0; j < padded.length; j += 4) {
      const both = padded[j] + padded[j + 1], first = padded[j] - padded[j + 1], c = padded[j + 2], d = padded[j + 3];
      tabulateQuarter(4 * j, -c - d, both, first);
      tabulateQuarter(4 * j + 4, c - d, both, first);
      tabulateQuarter(4 * j + 8, d - c, both, first);
      tabulateQuarter(4 * j + 12, c + d, both, first);
    }
    for (let row = 0, code = 0; row < rows; row += 4) {
      let a = 0, b = 0, c = 0, d = 0;
      for (let table = 0; table < sums.length; table += 16) {
        const four = codes[code++];
        a += sums[table | four & 15];
        b += sums[table | four >> 8 & 15];
        c += sums[table | four >> 16 & 15];
        d += sums[table | four >> 24];
      }
      totals[row] = a;
      totals[row + 1] = b;
      totals[row + 2] = c;
      totals[row + 3] = d;
    }
    return product;
  };
}
