import type { Measure } from "./measure.ts";

/** For each value of the output, the least of the sets' information about it (Williams and Beer, 2010). */
export const williamsBeer: Measure = {
  signed: false,
  redundancy: (sets, { marginals }) =>
    sets.map((set) => marginals[set].byOutput)
      .reduce((least, next) => least.map((bits, y) => Math.min(bits, next[y])))
      .reduce((sum, bits) => sum + bits, 0),
};
