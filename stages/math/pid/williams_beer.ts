import { informationByOutput, leastOf, logRatioAt } from "./information_slope.ts";
import type { TrainMeasure } from "./measure.ts";

const REFERENCE = `@misc{williams2010,
  author = {Williams, P. L. and Beer, R. D.},
  title = {{Nonnegative decomposition of multivariate information}},
  howpublished = {arXiv:1004.2515},
  year = {2010}
}`;

/** For each value of the output, the least of the sets' information about it (Williams and Beer, 2010). */
export const williamsBeer: TrainMeasure = {
  description: "the measure of Williams and Beer",
  reference: REFERENCE,
  signed: false,
  redundancy: (sets, { marginals }) =>
    sets.map((set) => marginals[set].byOutput)
      .reduce((least, next) => least.map((bits, y) => Math.min(bits, next[y])))
      .reduce((sum, bits) => sum + bits, 0),

  addSlope(sets, table, weight, isExact) {
    const { size, slopes } = table, output = table.output();
    const parts = sets.map((set) => informationByOutput(set, table));
    for (const y of [0, 1]) {
      const least = table.marginal(leastOf(sets, parts.map((part) => part[y])));
      for (let k = y; k < size; k += 2) {
        // P(s) moves with both outputs.
        const viaSet = isExact ? weight * least[k] / (least[k] + least[k ^ 1]) : 0;
        slopes[k] += weight * logRatioAt(k, least, output) - viaSet;
        slopes[k ^ 1] -= viaSet;
      }
    }
  },
};
