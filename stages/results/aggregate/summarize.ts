import { type Random, seededRandom } from "../../../datasets/patterns/random.ts";
import { bootstrapCoverage, type MiddleRanks } from "../../math/analytic/bootstrap_coverage.ts";
import { ascending, quantile } from "../../math/numerics/quantile.ts";

/** The centre and spread of some values. */
export interface Summary {
  readonly median: number;
  /** The 5th and 95th percentile of the values. */
  readonly p05: number;
  readonly p95: number;
  /** The 95% percentile bootstrap interval of the median. */
  readonly ci_low: number;
  readonly ci_high: number;
  /** The number of values. */
  readonly seeds: number;
  /** How often such an interval of so many values holds the true median. With few values that is well under 95%. */
  readonly ci_coverage?: number;
}

/** The columns that every summary has after those of its groups. */
export const STATISTICS: readonly string[] = ["metric", "median", "p05", "p95", "ci_low", "ci_high", "seeds"];

/** Options of the bootstrap. */
export interface BootstrapOptions {
  /** How often the values are resampled, 2000 by default. */
  readonly resamples?: number;
  /** The seed of the resampling, 0 by default. */
  readonly seed?: number;
}

/** The share of the resamples that an interval leaves out at each end. */
const TAIL = 0.025;

/** Counting how often each rank is drawn finds the resample's middle without sorting it. `counts` has a cell for each. */
function resampledMiddle(counts: Uint32Array, random: Random): MiddleRanks {
  const size = counts.length;
  counts.fill(0);
  for (let draw = 0; draw < size; draw++) counts[Math.floor(random() * size)]++;
  let rank = 0, passed = counts[0];
  while (passed < size / 2) passed += counts[++rank];
  const lower = rank;
  while (passed <= size / 2) passed += counts[++rank];
  return [lower, rank];
}

function resampledMedian(sorted: Float64Array, counts: Uint32Array, random: Random): number {
  const [lower, upper] = resampledMiddle(counts, random);
  return sorted[lower] + (sorted[upper] - sorted[lower]) / 2;
}

function mean(values: Float64Array): number {
  return values[0] === values.at(-1) ? values[0] : values.reduce((sum, value) => sum + value) / values.length;
}

function resampledMean(sorted: Float64Array, _: Uint32Array, random: Random): number {
  let sum = 0;
  for (let draw = 0; draw < sorted.length; draw++) sum += sorted[Math.floor(random() * sorted.length)];
  return sum / sorted.length;
}

/** For each statistic, how to compute it from sorted values, and how from a resample of them. */
const CENTRES = {
  median: { of: (sorted: Float64Array): number => quantile(sorted, 0.5), resampled: resampledMedian },
  mean: { of: mean, resampled: resampledMean },
};

/** The statistic that a summary gives as the centre of its values. */
export type Statistic = "median" | "mean";

/** The values of the option `statistic`. */
export const STATISTIC_NAMES: readonly Statistic[] = ["median", "mean"];

/** The number of resamples that the options ask for, and the generator that draws them. */
function resampling({ resamples = 2000, seed = 0 }: BootstrapOptions): { length: number; random: Random } {
  if (!(Number.isInteger(resamples) && resamples > 0)) {
    throw new RangeError(`Cannot summarize: resamples is ${resamples}, not a whole number above 0`);
  }
  return { length: resamples, random: seededRandom("bootstrap", seed) };
}

/** The 95% percentile bootstrap interval of a statistic. */
function intervalOf(statistic: Statistic, sorted: Float64Array, options: BootstrapOptions): number[] {
  const { length, random } = resampling(options), counts = new Uint32Array(sorted.length);
  const centres = sorted[0] === sorted.at(-1)
    ? sorted
    : new Float64Array(length).map(() => CENTRES[statistic].resampled(sorted, counts, random)).sort();
  return [quantile(centres, TAIL), quantile(centres, 1 - TAIL)];
}

const coverages = new Map<string, number>();

/** How often the interval of a median of `count` continuous values holds the true one. Ties can only raise that. */
export function medianCoverage(count: number, options: BootstrapOptions = {}): number {
  const key = `${count} ${options.resamples} ${options.seed}`;
  if (!coverages.has(key)) {
    const { length, random } = resampling(options), counts = new Uint32Array(count);
    const resamples = Array.from({ length }, () => resampledMiddle(counts, random));
    coverages.set(key, Number(bootstrapCoverage(count, resamples, TAIL).toFixed(4)));
  }
  return Number(coverages.get(key));
}

/** A `Summary` whose `centre` and interval are of this statistic. The level of a mean's interval cannot be known. */
export function summarizeBy(
  statistic: Statistic,
  values: readonly number[],
  options: BootstrapOptions = {},
): Omit<Summary, "median"> & { readonly centre: number } {
  if (values.length === 0) throw new RangeError("Cannot summarize: there are no values");
  const sorted = ascending(values), [ci_low, ci_high] = intervalOf(statistic, sorted, options);
  return {
    centre: CENTRES[statistic].of(sorted),
    p05: quantile(sorted, 0.05),
    p95: quantile(sorted, 0.95),
    ci_low,
    ci_high,
    seeds: sorted.length,
    ...statistic === "median" && { ci_coverage: medianCoverage(sorted.length, options) },
  };
}

/**
 * The median, the 5th and 95th percentile, and a bootstrap interval. The order of the values does not matter.
 * A NaN among them makes every statistic NaN.
 *
 * ```ts
 * import { equal } from "node:assert/strict";
 *
 * equal(summarize([4, 1, 3, 2]).median, 2.5);
 * ```
 */
export function summarize(values: readonly number[], options?: BootstrapOptions): Summary {
  const { centre, ...spread } = summarizeBy("median", values, options);
  return { median: centre, ...spread };
}
