// An epoch's two products, in the arithmetic that the memory is laid out for. All other steps are the same in both.

import { isInt16 } from "./layout";
import { signedSums } from "./signed_sums";
import { subsetSums } from "./subset_sums";

/** out[block][row] = Σ_k ±vectors[block][k] for the `width` blocks of a panel, as `signedSums` defines it. */
@inline export function multiply(
  out: usize, vectors: usize, width: usize, matrix: usize, rows: usize, quartets: usize,
): void {
  if (isInt16) subsetSums(out, vectors, width, matrix, rows, quartets);
  else signedSums(out, vectors, width, matrix, rows, quartets);
}
