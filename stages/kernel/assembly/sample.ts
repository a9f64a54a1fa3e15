// What the steps of an epoch tell each other about one pattern, for the four neurons of a block.

import { PER_BIN, SAMPLE_HEAD, VECTOR } from "./layout";

/** One bin of the window around a field. */
@unmanaged export class Membership {
  /** K_b, before it is normalised. */
  value: v128;
  /** ℓ · ∂K_b/∂r. */
  slope: v128;

  @inline set(value: v128, slope: v128): void {
    this.value = value;
    this.slope = slope;
  }
}

/** Two neighbouring memberships. */
@unmanaged export class Pair {
  lower: v128;
  lowerSlope: v128;
  upper: v128;
  upperSlope: v128;

  @inline next(): Pair { return changetype<Pair>(changetype<usize>(this) + offsetof<Pair>()); }

  @inline isBefore(sample: Sample): bool { return changetype<usize>(this) < changetype<usize>(sample); }
}

/** Followed in memory by a `Membership` for each bin of its window. Hard bins use its first three fields alone. */
@unmanaged export class Sample {
  /** θ, or until `fire` its odds. */
  firing: v128;
  /** 1 − θ. */
  silence: v128;
  /** The offset in `joint` of the window's first cell. */
  cell: v128;
  /** The bin edge that is nearest to the field, counted from 0. */
  edge: v128;
  /** e^(d/ℓ), for a field that is d above that edge. */
  odds: v128;
  /** 1 / (m Σ_b K_b). */
  mass: v128;
  /** ℓ Σ_b K_b′ / Σ_b K_b, which the normalisation adds to the gradient. */
  drift: v128;

  @inline member(index: usize): Membership {
    return changetype<Membership>(changetype<usize>(this) + (SAMPLE_HEAD + PER_BIN * index) * VECTOR);
  }

  /** Bins 2k and 2k + 1 of the window. */
  @inline pair(k: usize): Pair { return changetype<Pair>(this.member(k * 2)); }

  /** The next pattern's sample, given `sampleSize`. */
  @inline after(size: usize): Sample { return changetype<Sample>(changetype<usize>(this) + size); }
}

/** The bytes of a sample, given the number of bins in its window. */
@inline export function sampleSize(window: usize): usize { return (SAMPLE_HEAD + PER_BIN * window) * VECTOR; }
