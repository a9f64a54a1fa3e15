import { map, type OperatorFunction } from "rxjs";
import { overlapOf, pairedOverlaps, patternAt } from "../../../datasets/patterns/patterns.ts";
import type { Trained } from "../../networks/network.ts";
import { contextOf } from "../../trial/context.ts";
import { NOISY_STEPS } from "./dynamics.ts";
import { type RecallTask, recallTask } from "./recall_task.ts";
import { recallSteps, settle } from "./settle.ts";

/** The cosine from which a pattern counts as recalled, and the mean cosine from which all count as stored. */
export const STORED = 0.95;

/** How well a network recalls its patterns. */
export interface Accuracy {
  /** The mean cosine between each final state and its pattern: the paper's a_cos. */
  readonly accuracy_cos: number;
  /** The share of patterns whose cosine is at least 0.95: the paper's a_θ. */
  readonly accuracy_threshold: number;
}

/** At a temperature, a state never rests, and so many of the last steps are scored. */
const SCORED_STEPS = NOISY_STEPS / 2;

/** For each cue, its answer's dot product with the state in which recall ends, or the mean of that at a temperature. */
export function recalledOverlaps({ network, update, seed }: Trained, { cues, answers, options }: RecallTask): number[] {
  if (options.temperature === undefined) return pairedOverlaps(settle(network, cues, update, seed, options), answers);
  const sums = new Array<number>(cues.count).fill(0);
  for (const [cue, state, step] of recallSteps(network, cues, update, seed, options)) {
    if (step > NOISY_STEPS - SCORED_STEPS) sums[cue] += overlapOf(state, patternAt(answers, cue));
  }
  return sums.map((sum) => sum / SCORED_STEPS);
}

/** Scores recall as `scoreRecall` does, but unseen by the run. The control gives it other `patterns` to recall. */
export function accuracyOf(trial: Trained, patterns = trial.patterns): Accuracy {
  const { neurons } = patterns,
    overlaps = recalledOverlaps(trial, recallTask(trial, patterns)),
    count = overlaps.length;
  return {
    accuracy_cos: overlaps.reduce((sum, overlap) => sum + overlap, 0) / (count * neurons),
    accuracy_threshold: overlaps.filter((overlap) => overlap / neurons >= STORED).length / count,
  };
}

/**
 * Runs the network from each pattern, corrupted by the trial's `flips` and `mask`, and scores where it ends.
 *
 * ```ts
 * import { equal } from "node:assert/strict";
 * import { grid, patternsFor, trainNetwork } from "hopflow";
 *
 * const [trial] = grid({ rule: "hebbian", load: 0.01, flips: 0.4 });
 * equal(scoreRecall(trainNetwork({ ...trial, patterns: patternsFor(trial) })).accuracy_cos, 1);
 * ```
 */
export function scoreRecall(trial: Trained): Accuracy {
  contextOf(trial).onRecall?.(trial);
  return accuracyOf(trial);
}

/**
 * Adds `accuracy_cos` and `accuracy_threshold` to each trial.
 *
 * ```ts
 * import { equal } from "node:assert/strict";
 * import { from, lastValueFrom } from "rxjs";
 * import { generatePatterns, grid, train } from "hopflow";
 *
 * const trials = grid({ rule: "hebbian", load: 0.03, flips: 0.1 });
 * const { accuracy_cos } = await lastValueFrom(from(trials).pipe(generatePatterns(), train(), recall()));
 * equal(accuracy_cos, 1);
 * ```
 */
export function recall<T extends Trained>(): OperatorFunction<T, T & Accuracy> {
  return map((trial) => ({ ...trial, ...scoreRecall(trial) }));
}
