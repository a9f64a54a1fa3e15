import type { Change } from "./change.ts";

/** A change that replaces W_ij and W_ji by their mean. */
export function symmetrize(): Change {
  return ({ patterns: { neurons } }) => (weights) => {
    for (let i = 1; i < neurons; i++) {
      for (let along = i * neurons, down = i; down < i * neurons; along++, down += neurons) {
        weights[along] = weights[down] = (weights[along] + weights[down]) / 2;
      }
    }
  };
}
