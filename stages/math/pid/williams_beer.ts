import { pointwise } from "./distribution.ts";
import type { Measure } from "./measure.ts";

/** For each value of the output, the lesser of the two sources' information about it (Williams and Beer, 2010). */
export const williamsBeer: Measure = {
  signed: false,
  redundancy({ marginals: { r, t, y, ry, ty } }) {
    /** P(y) times a source's specific information about y. */
    const about = (output: number, source: Float64Array, withOutput: Float64Array): number =>
      source.reduce((sum, pSource, value) => {
        const p = withOutput[value * y.length + output];
        return p > 0 ? sum + p * pointwise(p, pSource, y[output]) : sum;
      }, 0);
    return y.reduce((sum, _, output) => sum + Math.min(about(output, r, ry), about(output, t, ty)), 0);
  },
};
