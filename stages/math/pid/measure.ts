import type { Distribution, Outcome } from "./distribution.ts";

/** A definition of redundancy. The other atoms follow from it by the consistency equations. */
export interface Measure {
  /** Whether an atom can be negative. */
  readonly signed: boolean;
  /** The redundancy of a distribution, in bits. */
  redundancy(distribution: Distribution): number;
  /** The redundancy of one outcome, if the measure is a mean over the outcomes. */
  pointwise?(p: Outcome): number;
  /** In bits, how far an atom may be off, if that is more than rounding. */
  readonly accuracy?: number;
}

/** The measure whose redundancy is the mean of `pointwise` over the outcomes. Its atoms can be negative. */
export function pointwiseMeasure(pointwise: (p: Outcome) => number): Measure {
  return { signed: true, pointwise, redundancy: ({ mean }) => mean(pointwise) };
}
