import type { Patterns } from "./patterns.ts";
import type { Random } from "./random.ts";

/** The statistics of random patterns. All three at ½ give fair, independent elements. */
interface PatternStatistics {
  /** The probability of +1. */
  readonly bias: number;
  /** The probability that an element equals the one before it. With a bias, 2·persistence − 1 is their correlation. */
  readonly persistence: number;
  /** The probability that an element equals the one at its place in the pattern before. */
  readonly pattern_persistence: number;
}

const COPY = 0;

/**
 * Random patterns, each a Markov chain along the neurons.
 *
 * Every element has a *move*: copy the element before it, with probability ρ = |2·persistence − 1|, or take a fresh
 * value. The next pattern keeps each move with probability κ and redraws the others. That leaves each pattern's own
 * statistics alone, and with κ = c(1 + ρ)/(1 + cρ) successive patterns have the correlation c. A persistence below ½
 * is its mirror image with every second sign reversed.
 */
export function randomPatterns(
  neurons: number,
  count: number,
  statistics: PatternStatistics,
  random: Random,
): Patterns {
  const { bias, persistence, pattern_persistence } = statistics;
  const within = Math.abs(2 * persistence - 1);
  const between = Math.abs(2 * pattern_persistence - 1);
  const keep = between * (1 + within) / (1 + between * within);
  const happens = (probability: number): boolean => probability > 0 && random() < probability;

  const moves = new Int8Array(neurons);
  const values = new Int8Array(neurons * count);
  for (let p = 0; p < count; p++) {
    let value = 0;
    for (let i = 0; i < neurons; i++) {
      if (p === 0 || !happens(i === 0 ? between : keep)) {
        moves[i] = i > 0 && happens(within) ? COPY : happens(bias) ? 1 : -1;
      }
      if (moves[i] !== COPY) value = moves[i];
      const reversed = (persistence < 0.5 && i % 2 === 1) !== (pattern_persistence < 0.5 && p % 2 === 1);
      values[p * neurons + i] = reversed ? -value : value;
    }
  }
  return { neurons, count, values };
}
