import type { Distribution } from "./distribution.ts";
import { type Measure, pointwiseMeasure } from "./measure.ts";

/** At each outcome, the greatest probability that one of the sets has. */
function likeliest(
  sets: readonly number[],
  { marginals }: Distribution,
  kind: "alone" | "withOutput",
): readonly number[] {
  return sets.map((set) => marginals[set][kind]).reduce((most, next) => most.map((p, k) => Math.max(p, next[k])));
}

/** The least surprise among the sets, less their least surprise given the output (Finn and Lizier, 2018). */
export const finnLizier: Measure = pointwiseMeasure({
  redundancy(sets, distribution) {
    const withOutput = likeliest(sets, distribution, "withOutput");
    return likeliest(sets, distribution, "alone")
      .map((p, k) => Math.log2(withOutput[k] / distribution.output[k]) - Math.log2(p));
  },
  informative: (sets, distribution) => likeliest(sets, distribution, "alone").map((p) => -Math.log2(p)),
});
