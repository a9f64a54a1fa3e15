// How often a bootstrap interval of a median holds the true one. Each of the values lies below the true median with
// probability ½, whatever their distribution. So for an odd count the ranks of the resamples' medians say it all.
//
// For an even count, a resample's median lies halfway between two values. If those are on either side of the true
// median, it falls on the side of the one that is further away. In a symmetric distribution every order of the values by
// their distance is as likely as any other, and a skewed one is nearly symmetric about its median.

import { fairBinomial } from "./fair_binomial.ts";

/** The ranks, counted from 0, of the two values whose mean is a resample's median. For an odd count they are the same. */
export type MiddleRanks = readonly [lower: number, upper: number];

/** How far a resample's two middle values are from the true median, as their ranks outward from it, counted from 0. */
type Straddle = readonly [down: number, up: number];

/**
 * The probability that fewer than `needed` of these medians fall below the true one, with so many values `below` and
 * `above` it. It takes the nearest value, from either side, and that settles each median of which it is a part.
 */
function chanceOfTooFew(open: readonly Straddle[], needed: number, below: number, above: number): number {
  if (needed <= 0) return 0;
  if (open.length < needed) return 1;
  const afterLower = open.filter(([down]) => down > 0).map(([down, up]): Straddle => [down - 1, up]);
  const afterUpper = open.filter(([, up]) => up > 0).map(([down, up]): Straddle => [down, up - 1]);
  const settledBelow = open.length - afterUpper.length;
  return (below * chanceOfTooFew(afterLower, needed, below - 1, above) +
    above * chanceOfTooFew(afterUpper, needed - settledBelow, below, above - 1)) / (below + above);
}

/** The probability that fewer than `needed` resamples have their median below the true one. */
function chanceOfStartingAbove(count: number, resamples: readonly MiddleRanks[], needed: number): number {
  const { first, p } = fairBinomial(count);
  return p.reduce((sum, chance, k) => {
    const below = first + k, settledBelow = resamples.filter(([, upper]) => upper < below).length;
    const open = resamples.filter(([lower, upper]) => lower < below && upper >= below)
      .map(([lower, upper]): Straddle => [below - 1 - lower, upper - below]);
    return sum + chance * chanceOfTooFew(open, needed - settledBelow, below, count - below);
  }, 0);
}

/** The level of the interval that leaves out the share `tail` of these resamples of `count` values at each end. */
export function bootstrapCoverage(count: number, resamples: readonly MiddleRanks[], tail: number): number {
  const needed = Math.round(tail * (resamples.length - 1)) + 1;
  const mirrored = resamples.map(([lower, upper]): MiddleRanks => [count - 1 - upper, count - 1 - lower]);
  return Math.max(
    0,
    1 - chanceOfStartingAbove(count, resamples, needed) - chanceOfStartingAbove(count, mirrored, needed),
  );
}
