// What the steps of an epoch tell each other about one pattern, for the four neurons of a block.

import { PER_BIN, SAMPLE_HEAD, VECTOR } from "./layout";

/** One bin of the window around a field. */
@unmanaged export class Membership {
  /** K_b, before it is normalised. */
  value: v128;
  /** ∂K_b/∂r. */
  slope: v128;
}

/** Followed in memory by a `Membership` for each bin of its window. */
@unmanaged export class Sample {
  /** θ. */
  firing: v128;
  /** 1 − θ. */
  silence: v128;
  /** The offset in `joint` of the window's first bin, at this pattern's target. */
  cell: v128;
  /** 1 / (m Σ_b K_b). */
  mass: v128;
  /** Σ_b K_b′ / Σ_b K_b, which the normalisation adds to the gradient. */
  drift: v128;

  @inline member(index: usize): Membership {
    return changetype<Membership>(changetype<usize>(this) + (SAMPLE_HEAD + PER_BIN * index) * VECTOR);
  }

  /** The next pattern's sample, given the number of bins in a window. */
  @inline next(window: usize): Sample { return changetype<Sample>(this.member(window)); }
}
