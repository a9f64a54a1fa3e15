import { map, type OperatorFunction } from "rxjs";
import { arePatterns, drawPatterns, type Patterns } from "../../datasets/patterns/patterns.ts";
import { type Random, seededRandom } from "../../datasets/patterns/random.ts";
import { randomPatterns } from "../../datasets/patterns/random_patterns.ts";
import { contextOf, inContext } from "./context.ts";
import type { PatternGenerator } from "./pattern_generator.ts";
import { patternCount, type Trial } from "./trial.ts";

/** A trial with the patterns that it is to store. */
export interface Patterned extends Trial {
  readonly patterns: Patterns;
}

const randomFor = (trial: Trial): Random => seededRandom("patterns", trial.seed, trial.neurons, patternCount(trial));

/** The first `count` patterns of a trial's source, whose random numbers are those of the trial's own patterns. */
export function drawFromSource(trial: Trial, count: number): Patterns {
  const { dataset, neurons } = trial, { generator } = contextOf(trial), random = randomFor(trial);
  if (generator) return generator.generate(trial, count, random);
  return dataset ? drawPatterns(dataset.patterns, count, random) : randomPatterns(neurons, count, trial, random);
}

/**
 * A trial's patterns, random or drawn from its dataset. They never depend on the rule, so all rules meet the same data.
 *
 * ```ts
 * import { deepEqual } from "node:assert/strict";
 * import { grid } from "hopflow";
 *
 * const [first, second] = grid({ rule: ["hebbian", "redundancy"], load: 0.2 });
 * deepEqual(patternsFor(first), patternsFor(second));
 * ```
 */
export function patternsFor(trial: Trial): Patterns {
  return drawFromSource(inContext(trial, { generator: undefined }), patternCount(trial));
}

function generated<T extends Trial>(given: T, generator: PatternGenerator): T & Patterned {
  const trial = inContext(given, { generator }), { neurons } = trial;
  const patterns = drawFromSource(trial, patternCount(trial));
  if (arePatterns(patterns, neurons, patterns?.count)) return { ...trial, patterns };
  throw new Error(`Cannot generate patterns by ${generator.name}: they must each have ${neurons} values of -1 or 1`);
}

/**
 * Adds `patterns` to each trial: those of `patternsFor`, or of a generator of your own.
 *
 * ```ts
 * import { deepEqual } from "node:assert/strict";
 * import { from, lastValueFrom } from "rxjs";
 * import { grid } from "hopflow";
 *
 * const { patterns } = await lastValueFrom(from(grid({ neurons: 40, load: 0.5 })).pipe(generatePatterns()));
 * deepEqual([patterns.count, patterns.neurons], [20, 40]);
 * ```
 */
export function generatePatterns<T extends Trial>(generator?: PatternGenerator): OperatorFunction<T, T & Patterned> {
  return map((trial) => generator ? generated(trial, generator) : { ...trial, patterns: patternsFor(trial) });
}
