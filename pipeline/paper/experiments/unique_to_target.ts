// The paper's candidate for a novelty: the pointwise information that is unique to the target.

import type { Novelty, Trial } from "hopflow";

/** The bins divide the fields from −20 to 20, and the outer two take all beyond. */
const REACH = 20;

/** Each neuron's histogram of field, target and output over the patterns that it has observed. */
interface Histograms {
  observe(fields: ArrayLike<number>, pattern: Int8Array): void;
  /** The neurons' mean `unq_t` by shared exclusions, in bits, for the outcome in which each fires with its target. */
  readonly uniqueToTarget: Novelty;
}

/** Empty ones, with the trial's bins and w_T. */
export function histogramsFor({ neurons, bins, target_weight }: Trial): Histograms {
  // Every event has two counts: of the patterns in it, and of those in which the neuron fires with its target.
  const byCell = new Float64Array(4 * neurons * bins), byTarget = new Float64Array(4 * neurons);
  const targetOf = (i: number, target: number): number => 2 * (2 * i + Number(target > 0));
  function cellOf(i: number, field: number, target: number): number {
    const bin = Math.min(bins - 1, Math.max(0, Math.floor((field + REACH) / (2 * REACH) * bins)));
    return targetOf(i * bins + bin, target);
  }
  return {
    observe(fields, pattern) {
      pattern.forEach((target, i) => {
        const cell = cellOf(i, fields[i], target), all = targetOf(i, target);
        const agreeing = 1 / (1 + Math.exp(-target * fields[i] - target_weight));
        byCell[cell]++, byCell[cell + 1] += agreeing;
        byTarget[all]++, byTarget[all + 1] += agreeing;
      });
    },
    // log P(y | t) − log P(y | r or t). The second event is the first, and the same bin with the other target.
    uniqueToTarget: (fields, pattern) =>
      pattern.reduce((sum, target, i) => {
        const all = targetOf(i, target), other = cellOf(i, fields[i], -target);
        const [count, agreeing] = [byTarget[all], byTarget[all + 1]];
        const either = (agreeing + byCell[other] - byCell[other + 1]) / (count + byCell[other]);
        return agreeing > 0 ? sum + Math.log2(agreeing / count / either) : sum;
      }, 0) / neurons,
  };
}
