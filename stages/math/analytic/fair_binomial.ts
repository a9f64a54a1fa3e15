/** Below e⁻⁷⁵⁰ a float64 is 0. */
const LOWEST_LOG = -750;

/** A binomial distribution: `p[k]` is the probability of `first + k` heads. All others are too small for a float64. */
interface Binomial {
  readonly first: number;
  readonly p: Float64Array;
}

/**
 * The number of heads in `tosses` fair tosses. The logarithms are summed outwards from the middle, ratio by ratio: with
 * 10⁸ tosses, a difference of log-factorials would keep only seven digits.
 */
export function fairBinomial(tosses: number): Binomial {
  const lowerHalf = [0];
  let first = Math.floor(tosses / 2);
  for (let log = 0; first > 0 && log > LOWEST_LOG; first--) {
    lowerHalf.push(log += Math.log(first / (tosses - first + 1)));
  }
  const logs = lowerHalf.toReversed().concat(lowerHalf.slice(tosses % 2 === 0 ? 1 : 0));
  const logTotal = Math.log(logs.reduce((sum, log) => sum + Math.exp(log), 0));
  return { first, p: Float64Array.from(logs, (log) => Math.exp(log - logTotal)) };
}

/** The probability of `heads` or fewer. */
export function atMost({ first, p }: Binomial, heads: number): number {
  return Math.min(1, p.subarray(0, Math.max(0, heads - first + 1)).reduce((sum, mass) => sum + mass, 0));
}
