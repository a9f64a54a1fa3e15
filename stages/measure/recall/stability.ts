import { map, type OperatorFunction } from "rxjs";
import type { Trained } from "../../networks/network.ts";
import { scoreRecall, STORED } from "./recall.ts";

/**
 * f_max: the largest share of flipped elements up to which the patterns stay stored, in steps of one element. It is 0
 * too if they are not stored at all. The trial's own `flips` plays no part.
 *
 * ```ts
 * import { equal } from "node:assert/strict";
 * import { grid, patternsFor, trainNetwork } from "hopflow";
 *
 * // One pattern comes back from any cue that has most of its elements right.
 * const [trial] = grid({ rule: "hebbian", load: 0.01 });
 * equal(toleratedFlips(trainNetwork({ ...trial, patterns: patternsFor(trial) })), 0.49);
 * ```
 */
export function toleratedFlips(trial: Trained): number {
  const { neurons } = trial.patterns;
  const survives = (flipped: number): boolean =>
    scoreRecall({ ...trial, flips: flipped / neurons }).accuracy_cos >= STORED;
  let flipped = 0;
  while (flipped <= neurons && survives(flipped)) flipped++;
  return Math.max(0, flipped - 1) / neurons;
}

/**
 * Adds `f_max` to each trial.
 *
 * ```ts
 * import { equal } from "node:assert/strict";
 * import { from, lastValueFrom } from "rxjs";
 * import { generatePatterns, grid, train } from "hopflow";
 *
 * // One Hebbian pattern comes back as long as most of its elements are right.
 * const trials = grid({ rule: "hebbian", neurons: 10, load: 0.1 });
 * const { f_max } = await lastValueFrom(from(trials).pipe(generatePatterns(), train(), measureStability()));
 * equal(f_max, 0.4);
 * ```
 */
export function measureStability<T extends Trained>(): OperatorFunction<T, T & { f_max: number }> {
  return map((trial) => ({ ...trial, f_max: toleratedFlips(trial) }));
}
