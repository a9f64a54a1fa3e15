import type { Outcomes } from "./outcomes.ts";
import { paired, rowWithEach, sumsBy, type Variable } from "./variable.ts";

/** What a set of sources S has to do with the output. Information is in bits. */
interface Marginal {
  /** P(s) and P(s, y), at each outcome. */
  readonly alone: readonly number[];
  readonly withOutput: readonly number[];
  /** I(Y : S). */
  readonly information: number;
  /** I(Y : S) split by the values of y. Each part is P(y) times the specific information about that y. */
  readonly byOutput: readonly number[];
}

/** Outcomes that differ from each other, with what every measure needs of them. */
export interface Distribution extends Pick<Outcomes, "sources" | "y"> {
  /** The probability of each outcome, and P(y) at each. */
  readonly p: readonly number[];
  readonly output: readonly number[];
  /** H(Y), in bits. */
  readonly entropy: number;
  /** By the set of sources, as lattice.ts numbers them. The empty set has none. */
  readonly marginals: readonly Marginal[];
}

/** log₂ P(y | E) / P(y), from P(E, y), P(E) and P(y). No product of two probabilities appears: it could underflow. */
export function pointwise(eventAndOutput: number, event: number, output: number): number {
  return Math.log2(eventAndOutput / event) - Math.log2(output);
}

/** The mean of something that has a value at each outcome. */
export function meanOver({ p }: Distribution, values: readonly number[]): number {
  let sum = 0;
  for (let k = 0; k < p.length; k++) sum += p[k] * values[k];
  return sum;
}

const atEachOutcome = ({ values }: Variable, sums: readonly number[]): number[] => values.map((value) => sums[value]);

function marginalOf(set: Variable, y: Variable, p: readonly number[], logOutput: readonly number[]): Marginal {
  const both = paired(set, y), [ofSet, ofBoth] = [sumsBy(set, p), sumsBy(both, p)];
  const byOutput = new Array<number>(y.size).fill(0);
  let information = 0;
  for (const k of rowWithEach(both)) {
    const mass = ofBoth[both.values[k]],
      part = mass * (Math.log2(mass / ofSet[set.values[k]]) - logOutput[y.values[k]]);
    information += part;
    byOutput[y.values[k]] += part;
  }
  return { alone: atEachOutcome(set, ofSet), withOutput: atEachOutcome(both, ofBoth), information, byOutput };
}

/** Computes the marginals and the classical informations of outcomes that `tallied` has given. */
export function distributionOf({ sources, y, weights, total }: Outcomes): Distribution {
  const p = weights.map((weight) => weight / total), ofOutput = sumsBy(y, p), logOutput = ofOutput.map(Math.log2);
  const sets: Variable[] = [];
  sources.forEach((source, k) => {
    for (let rest = 0; rest < 2 ** k; rest++) sets[2 ** k + rest] = rest === 0 ? source : paired(sets[rest], source);
  });
  return {
    sources,
    y,
    p,
    output: atEachOutcome(y, ofOutput),
    entropy: ofOutput.reduce((sum, p, y) => p > 0 ? sum - p * logOutput[y] : sum, 0),
    marginals: sets.map((set) => marginalOf(set, y, p, logOutput)),
  };
}
