import { map, type OperatorFunction } from "rxjs";
import { patternAt, type Patterns } from "../../../datasets/patterns/patterns.ts";
import { areaUnderRoc } from "../../math/numerics/area_under_roc.ts";
import { fieldsOf } from "../../networks/fields_of.ts";
import type { Network, Trained } from "../../networks/network.ts";
import { unseenPatterns } from "../control/unseen_patterns.ts";

/**
 * Scores how novel a pattern is, given each neuron's field in it. It must not keep either array, as both are reused.
 */
export type Novelty = (fields: ArrayLike<number>, pattern: Int8Array) => number;

/** The default novelty: the share of the known elements whose fields lack their sign. With none known it is NaN. */
export function unexplainedShare(fields: ArrayLike<number>, pattern: Int8Array): number {
  let known = 0, upheld = 0;
  for (let i = 0; i < pattern.length; i++) {
    known += pattern[i] & 1;
    upheld += Number(fields[i] * pattern[i] > 0);
  }
  return (known - upheld) / known;
}

/**
 * How much of each pattern its fields do not explain: 0 for a fixed point, and about ½ for a pattern that has nothing to
 * do with those stored. An element of 0 is unknown, and does not count.
 *
 * ```ts
 * import { deepEqual } from "node:assert/strict";
 * import { createNetwork, patternsFrom } from "hopflow";
 *
 * deepEqual(noveltyOf(createNetwork(4, () => 1), patternsFrom([[1, 1, 1, 1], [1, 1, -1, 1]])), [0, 0.25]);
 * ```
 */
export function noveltyOf(network: Network, patterns: Patterns, novelty: Novelty = unexplainedShare): number[] {
  const { neurons, count } = patterns, fields = fieldsOf(network, patterns);
  return Array.from(
    { length: count },
    (_, p) => novelty(fields.subarray(p * neurons, (p + 1) * neurons), patternAt(patterns, p)),
  );
}

/** How well novelty tells the stored patterns from unseen ones. A score is null if no unseen patterns can be made. */
export interface NoveltyScores {
  /** The mean novelty of the stored patterns. */
  readonly novelty: number;
  readonly novelty_unseen: number | null;
  /** The area under the ROC curve: how often an unseen pattern is more novel than a stored one. Chance is ½. */
  readonly novelty_auc: number | null;
}

const meanOf = (values: readonly number[]): number => values.reduce((sum, value) => sum + value) / values.length;

/**
 * Adds `novelty`, `novelty_unseen` and `novelty_auc` to each trial, by hopflow's novelty or by one of your own.
 *
 * ```ts
 * import { deepEqual } from "node:assert/strict";
 * import { from, lastValueFrom } from "rxjs";
 * import { generatePatterns, grid, train } from "hopflow";
 *
 * const trials = grid({ rule: "pseudo-inverse", load: 0.2 });
 * const trial = await lastValueFrom(from(trials).pipe(generatePatterns(), train(), measureNovelty()));
 * deepEqual([trial.novelty, trial.novelty_auc], [0, 1]);
 * ```
 */
export function measureNovelty<T extends Trained>(
  { novelty: noveltyFor }: { novelty?: (trial: T) => Novelty } = {},
): OperatorFunction<T, T & NoveltyScores> {
  return map((trial) => {
    const novelty = noveltyFor?.(trial), control = unseenPatterns(trial);
    const stored = noveltyOf(trial.network, trial.patterns, novelty);
    const unseen = control && noveltyOf(trial.network, control, novelty);
    return {
      ...trial,
      novelty: meanOf(stored),
      novelty_unseen: unseen ? meanOf(unseen) : null,
      novelty_auc: unseen ? areaUnderRoc(stored, unseen) : null,
    };
  });
}
