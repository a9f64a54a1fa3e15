import { type Distribution, pointwise } from "./distribution.ts";
import { addLogRatios } from "./information_slope.ts";
import { MOST_SOURCES } from "./lattice.ts";
import { pointwiseMeasure, type TrainMeasure } from "./measure.ts";

const REFERENCE = `@article{makkeh2021,
  author = {Makkeh, A. and Gutknecht, A. J. and Wibral, M.},
  title = {{Introducing a differentiable measure of pointwise shared information}},
  journal = {Physical Review E},
  volume = {103},
  pages = {032149},
  year = {2021}
}`;

/** A marginal's part in a signed sum. */
interface Term {
  readonly union: number;
  readonly coefficient: number;
}

const knownTerms = new WeakMap<readonly number[], readonly Term[]>();

/**
 * The probability that at least one of the sets has its values, as a signed sum of marginals, by inclusion and
 * exclusion. Several sets all have their values if their union does, so each union gets one coefficient.
 */
function termsOfAny(sets: readonly number[]): readonly Term[] {
  const known = knownTerms.get(sets);
  if (known) return known;
  const coefficients = new Array<number>(2 ** MOST_SOURCES).fill(0);
  for (const set of sets) {
    coefficients.slice().forEach((coefficient, union) => coefficients[union | set] -= coefficient);
    coefficients[set]++;
  }
  const terms = coefficients.flatMap((coefficient, union) => coefficient === 0 ? [] : { union, coefficient });
  knownTerms.set(sets, terms);
  return terms;
}

/** At each outcome, the probability that at least one of the sets has its values there. */
function anyOf(
  sets: readonly number[],
  { marginals, p }: Distribution,
  kind: "alone" | "withOutput",
): readonly number[] {
  const sums = new Array<number>(p.length).fill(0);
  for (const { union, coefficient } of termsOfAny(sets)) {
    const term = marginals[union][kind];
    for (let k = 0; k < sums.length; k++) sums[k] += coefficient * term[k];
  }
  return sums;
}

/** The information in an event such as "R = r or T = t" (Makkeh, Gutknecht and Wibral, 2021). */
export const sharedExclusions: TrainMeasure = {
  description: "shared exclusions",
  reference: REFERENCE,
  ...pointwiseMeasure({
    redundancy(sets, distribution) {
      const withOutput = anyOf(sets, distribution, "withOutput");
      return anyOf(sets, distribution, "alone").map((event, k) =>
        pointwise(withOutput[k], event, distribution.output[k])
      );
    },
    informative: (sets, distribution) => anyOf(sets, distribution, "alone").map((event) => -Math.log2(event)),
  }),

  // An outcome has its own log ratio, and moves that of each outcome whose event it lies in.
  addSlope(sets, table, weight, isExact) {
    const { size, p, slopes, spare: [event, pull] } = table, terms = termsOfAny(sets);
    event.fill(0, 0, size);
    for (const { union, coefficient } of terms) {
      const term = table.marginal(union);
      for (let k = 0; k < size; k++) event[k] += coefficient * term[k];
    }
    addLogRatios(event, table, weight);
    for (let k = 0; k < size; k++) pull[k] = p[k] / event[k];
    for (let k = 0; isExact && k < size; k++) pull[k] -= (p[k] + p[k ^ 1]) / (event[k] + event[k ^ 1]);
    for (const { union, coefficient } of terms) table.addSums(slopes, weight * coefficient, pull, union);
  },
};
