/** The lower half of a positive definite matrix, whose row i is 0 before column `first[i]`. */
interface Skyline {
  readonly first: readonly number[];
  /** Entry (i, j) is `entries[row[i] + j]`. */
  readonly row: Int32Array;
  readonly entries: Float64Array;
}

/** A matrix of zeros, whose row i has entries from column `first[i]` to the diagonal. */
export function skyline(first: readonly number[]): Skyline {
  const row = new Int32Array(first.length);
  let size = 0;
  first.forEach((column, i) => {
    row[i] = size - column;
    size += i + 1 - column;
  });
  return { first, row, entries: new Float64Array(size) };
}

/**
 * Replaces the matrix A by its Cholesky factor, which has the same outline, and `b` by A⁻¹ b. An unknown whose pivot is
 * lost to rounding is set to 0.
 */
export function solveSkyline({ first, row, entries }: Skyline, b: Float64Array): void {
  for (let i = 0; i < b.length; i++) {
    const own = row[i], diagonal = entries[own + i];
    for (let j = first[i]; j <= i; j++) {
      const other = row[j];
      let rest = entries[own + j];
      for (let k = Math.max(first[i], first[j]); k < j; k++) rest -= entries[own + k] * entries[other + k];
      if (j < i) b[i] -= b[j] * (entries[own + j] = rest / entries[other + j]);
      else b[i] /= entries[own + i] = rest > 1e-15 * diagonal ? Math.sqrt(rest) : Infinity;
    }
  }
  for (let i = b.length - 1; i >= 0; i--) {
    b[i] /= entries[row[i] + i];
    for (let j = first[i]; j < i; j++) b[j] -= entries[row[i] + j] * b[i];
  }
}
