import { type Distribution, pointwise } from "./distribution.ts";
import { type Measure, pointwiseMeasure } from "./measure.ts";

/** At each outcome, the probability that at least one of the sets has its values there, by inclusion and exclusion. */
function anyOf(
  sets: readonly number[],
  { marginals, p }: Distribution,
  kind: "alone" | "withOutput",
): readonly number[] {
  // Several sets all have their values if their union does, so each union gets one coefficient.
  const coefficients = new Array<number>(marginals.length).fill(0);
  for (const set of sets) {
    coefficients.slice().forEach((coefficient, union) => coefficients[union | set] -= coefficient);
    coefficients[set]++;
  }
  const sums = new Array<number>(p.length).fill(0);
  coefficients.forEach((coefficient, union) => {
    if (coefficient === 0) return;
    const term = marginals[union][kind];
    for (let k = 0; k < sums.length; k++) sums[k] += coefficient * term[k];
  });
  return sums;
}

/** The information in an event such as "R = r or T = t" (Makkeh, Gutknecht and Wibral, 2021). */
export const sharedExclusions: Measure = pointwiseMeasure({
  redundancy(sets, distribution) {
    const withOutput = anyOf(sets, distribution, "withOutput");
    return anyOf(sets, distribution, "alone").map((event, k) =>
      pointwise(withOutput[k], event, distribution.output[k])
    );
  },
  informative: (sets, distribution) => anyOf(sets, distribution, "alone").map((event) => -Math.log2(event)),
});
