/**
 * The factor L of a positive definite A = L Lᵀ, row by row, each up to its diagonal. A can gain and lose a row and
 * column for O(n²), where factoring it afresh would cost O(n³).
 */
export type Cholesky = Float64Array[];

/** Replaces the start of `b` by L⁻¹ times it. */
function forward(factor: Cholesky, b: Float64Array): void {
  for (let i = 0; i < factor.length; i++) {
    const row = factor[i];
    let rest = b[i];
    for (let j = 0; j < i; j++) rest -= row[j] * b[j];
    b[i] = rest / row[i];
  }
}

/** Gives A a last row, which ends with its diagonal. A has no eigenvalue below `floor`, whatever rounding suggests. */
export function appendRow(factor: Cholesky, row: Float64Array, floor: number): void {
  const last = factor.length;
  forward(factor, row);
  for (let j = 0; j < last; j++) row[last] -= row[j] * row[j];
  row[last] = Math.sqrt(Math.max(row[last], floor));
  factor.push(row);
}

/** Takes a row and its column out of A. Givens rotations make the rows below it triangular again. */
export function removeRow(factor: Cholesky, index: number): void {
  factor.splice(index, 1);
  for (let j = index; j < factor.length; j++) {
    const length = Math.hypot(factor[j][j], factor[j][j + 1]);
    const cos = factor[j][j] / length, sin = factor[j][j + 1] / length;
    for (let i = j; i < factor.length; i++) {
      const row = factor[i], left = row[j], right = row[j + 1];
      row[j] = cos * left + sin * right;
      row[j + 1] = cos * right - sin * left;
    }
  }
}

/** Replaces `b` by A⁻¹ b, and returns it. */
export function solveWith(factor: Cholesky, b: Float64Array): Float64Array {
  forward(factor, b);
  for (let i = factor.length - 1; i >= 0; i--) {
    const row = factor[i], solved = b[i] /= row[i];
    for (let j = 0; j < i; j++) b[j] -= row[j] * solved;
  }
  return b;
}
