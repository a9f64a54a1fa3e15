import type { Distribution, Outcome } from "./distribution.ts";

/** A definition of redundancy. The other atoms follow from it by the consistency equations. */
export interface Measure {
  /** Whether an atom can be negative. */
  readonly signed: boolean;
  /** In bits. */
  redundancy(distribution: Distribution): number;
  /** If the redundancy is a mean over the outcomes: that of one. */
  pointwise?(p: Outcome): number;
  /** In bits, how far an atom may be off, if that is more than rounding. */
  readonly accuracy?: number;
}

/** The measure whose redundancy is the mean of this over the outcomes. Its atoms can be negative. */
export function pointwiseMeasure(pointwise: (p: Outcome) => number): Measure {
  return { signed: true, pointwise, redundancy: ({ mean }) => mean(pointwise) };
}
