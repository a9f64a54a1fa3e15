// One step from a stored pattern, a Hebbian field is (N − 1) t plus the sum of (N − 1)(m − 1) fair signs.

import { fairBinomial } from "./fair_binomial.ts";
import { checkSize } from "./size.ts";

/** Beyond this many patterns times neurons, the field's values would fill the memory. */
const MAX_ELEMENTS = 1e10;

/** One value of the field, with p(r | t = −1) and p(r | t = +1). */
export type FieldProbability = Readonly<Record<"field" | "given_minus" | "given_plus", number>>;

/**
 * The distribution of the field in a Hebbian network of N neurons with m fair, independent patterns. Fields whose
 * probability is too small for a float64 are left out.
 *
 * ```ts
 * import { deepEqual } from "node:assert/strict";
 *
 * const [low, high] = hebbianFields(5, 1);
 * deepEqual([low.field, low.given_minus, high.field, high.given_plus], [-4, 1, 4, 1]);
 * ```
 */
export function hebbianFields(neurons: number, patterns: number): FieldProbability[] {
  checkSize(neurons, patterns, MAX_ELEMENTS);
  const signal = neurons - 1, signs = signal * (patterns - 1);
  const { first, p } = fairBinomial(signs);
  return Array.from({ length: p.length + signal }, (_, k) => (
    { field: 2 * (first + k) - signs - signal, given_minus: p[k] ?? 0, given_plus: p[k - signal] ?? 0 }
  )).filter(({ given_minus, given_plus }) => given_minus + given_plus > 0);
}

/**
 * The paper's closed form for a Hebbian network of N neurons with m fair, independent patterns: its redundancy in bits,
 * and the probability P(y = t) that a neuron's first step is `correct`. A field of 0 counts as correct.
 *
 * ```ts
 * import { deepEqual } from "node:assert/strict";
 *
 * deepEqual(hebbianRedundancy(100, 1), { red: 1, correct: 1 });
 * ```
 */
export function hebbianRedundancy(neurons: number, patterns: number): { red: number; correct: number } {
  // By symmetry, the patterns with t = +1 stand for all.
  const fields = hebbianFields(neurons, patterns).filter(({ given_plus }) => given_plus > 0);
  const wrong = fields.reduce((sum, { field, given_plus }) => field < 0 ? sum + given_plus : sum, 0);
  const red = fields.reduce((sum, { field, given_minus, given_plus }) => {
    const sameOutput = field < 0 ? wrong : 1 - wrong;
    return sum + given_plus * Math.log2(2 * (given_minus + sameOutput) / (given_minus + 1));
  }, 0);
  return { red, correct: 1 - wrong };
}
