import type { Distribution } from "./distribution.ts";
import { pointwiseMeasure, type TrainMeasure } from "./measure.ts";

const REFERENCE = `@article{finn2018,
  author = {Finn, C. and Lizier, J. T.},
  title = {{Pointwise partial information decomposition using the specificity and ambiguity lattices}},
  journal = {Entropy},
  volume = {20},
  pages = {297},
  year = {2018}
}`;

/** At each outcome, the greatest probability that one of the sets has. */
function likeliest(
  sets: readonly number[],
  { marginals }: Distribution,
  kind: "alone" | "withOutput",
): readonly number[] {
  return sets.map((set) => marginals[set][kind]).reduce((most, next) => most.map((p, k) => Math.max(p, next[k])));
}

/** The least surprise among the sets, less their least surprise given the output (Finn and Lizier, 2018). */
export const finnLizier: TrainMeasure = {
  description: "the pointwise measure of Finn and Lizier",
  reference: REFERENCE,
  ...pointwiseMeasure({
    redundancy(sets, distribution) {
      const withOutput = likeliest(sets, distribution, "withOutput");
      return likeliest(sets, distribution, "alone")
        .map((p, k) => Math.log2(withOutput[k] / distribution.output[k]) - Math.log2(p));
    },
    informative: (sets, distribution) => likeliest(sets, distribution, "alone").map((p) => -Math.log2(p)),
  }),

  // An outcome has its own log ratio, and moves that of each outcome whose likeliest set has the same values there.
  addSlope(sets, table, weight, isExact) {
    const { size, p, slopes, spare: [pull] } = table, output = table.output();
    const marginals = sets.map((set) => table.marginal(set));
    const withOutput = (s: number, k: number): number => marginals[s][k];
    const alone = (s: number, k: number): number => marginals[s][k] + marginals[s][k ^ 1];
    function likeliestAt(k: number, probability: typeof alone): number {
      let best = 0;
      for (let s = 1; s < sets.length; s++) if (probability(s, k) > probability(best, k)) best = s;
      return best;
    }
    sets.forEach((set, s) => {
      for (let k = 0; k < size; k++) {
        const ofAlone = likeliestAt(k, alone);
        pull[k] = isExact && ofAlone === s ? -(p[k] + p[k ^ 1]) / alone(s, k) : 0;
        if (likeliestAt(k, withOutput) !== s) continue;
        slopes[k] += weight * Math.log(withOutput(s, k) / (alone(ofAlone, k) * output[k & 1]));
        pull[k] += p[k] / withOutput(s, k);
      }
      table.addSums(slopes, weight, pull, set);
    });
  },
};
