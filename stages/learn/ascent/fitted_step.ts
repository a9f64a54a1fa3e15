// Adam moves every weight by about its rate η, which makes a step of length η√N. Along a direction in which the
// patterns have the second moment λ, that moves the fields by the *swing* η√(Nλ). Where most inputs agree, as in images
// or sparse patterns, λ is a good share of N. One step of the paper's size then throws a field far past −w_T, where the
// goal has no slope to bring it back.

import { drawPatterns, type Patterns } from "../../../datasets/patterns/patterns.ts";
import { seededRandom } from "../../../datasets/patterns/random.ts";
import { MOST_DAMPED } from "../../kernel/kernel.ts";
import { type Direction, principalDirections } from "../../math/numerics/principal_directions.ts";
import { DEFAULT_SPEC } from "../../trial/parameters.ts";

/** The paper's η. */
export const USUAL_RATE: number = DEFAULT_SPEC.learning_rate;

/** Up to this swing the paper's step does as well as a fitted one. No patterns of 64 elements exceed it. */
const HARMLESS_SWING = 3.2;

/** A moment stands out if it is this many times the largest that fair random patterns have. */
const STANDING_OUT = 1.5;

/** The swing that a fitted rate leaves. */
const FITTED_SWING = 1;

/** The most patterns of a dataset that `fittedRate` looks at. More would not change the largest moment. */
const SAMPLE = 2000;

/** The largest eigenvalue for fair random patterns of this size: the edge of the Marchenko–Pastur law. */
function fairMoment({ neurons, count }: Patterns): number {
  const root = 1 + Math.sqrt(neurons / count);
  return root * root;
}

const rateFor = (swing: number, { neurons }: Patterns, moment: number): number => swing / Math.sqrt(neurons * moment);

/** The patterns' first `count` principal directions if the paper's step is too large for them, and otherwise none. */
function overshotDirections(patterns: Patterns, count: number): Direction[] {
  const isOvershot = (moment: number): boolean =>
    moment > STANDING_OUT * fairMoment(patterns) && rateFor(HARMLESS_SWING, patterns, moment) < USUAL_RATE;
  if (!isOvershot(patterns.neurons)) return [];
  const directions = principalDirections(patterns), { value: first } = directions.next();
  return first && isOvershot(first.moment) ? [first, ...directions.take(count - 1)] : [];
}

/** Whether the paper's step is too large for these patterns. For fair random ones it is not. */
export function overshoots(patterns: Patterns): boolean {
  return overshotDirections(patterns, 1).length > 0;
}

/** The default `learning_rate` for a dataset: the paper's, or else one that fits, to two digits. */
export function fittedRate(all: Patterns): number {
  const patterns = all.count > SAMPLE ? drawPatterns(all, SAMPLE, seededRandom("fitted rate")) : all;
  const [first] = overshotDirections(patterns, 1);
  return first ? Number(rateFor(FITTED_SWING, patterns, first.moment).toPrecision(2)) : USUAL_RATE;
}

/** A step that fits some patterns. */
export interface FittedStep {
  /** The learning rate, for a course's `schedule`. */
  readonly rate: number;
  /** The directions to damp, for a course's `damped`. */
  readonly damped: readonly Float64Array[];
}

/**
 * A step for correlated or biased patterns, on which the paper's would overshoot. For others it is undefined. A smaller
 * rate alone would starve the directions that tell the patterns apart. So the first few principal directions are damped
 * to the level of the next, as if the inputs had been whitened along them.
 *
 * ```ts
 * import { equal, ok } from "node:assert/strict";
 * import { grid, patternsFor } from "hopflow";
 *
 * const [fair, sparse] = [...grid({ bias: [0.5, 0.05] })].map((trial) => fittedStep(patternsFor(trial)));
 * equal(fair, undefined);
 * ok(sparse && sparse.damped.length > 0);
 * ```
 */
export function fittedStep(patterns: Patterns): FittedStep | undefined {
  const directions = overshotDirections(patterns, MOST_DAMPED + 1);
  if (directions.length === 0) return undefined;
  const level = Math.max(fairMoment(patterns), directions[MOST_DAMPED]?.moment ?? 0);
  const damped = directions.slice(0, MOST_DAMPED).filter(({ moment }) => moment > level).map(({ vector, moment }) => {
    const length = Math.sqrt(1 - Math.sqrt(level / moment));
    return vector.map((value) => length * value);
  });
  return { rate: Math.min(USUAL_RATE, rateFor(FITTED_SWING, patterns, level)), damped };
}
