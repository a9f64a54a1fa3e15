import { map, type OperatorFunction } from "rxjs";
import type { Trained } from "../../networks/network.ts";
import { contextOf } from "../../trial/context.ts";
import { cuesFor } from "./cues.ts";
import { settle } from "./settle.ts";

/** The cosine from which a pattern counts as recalled, and the mean cosine from which all count as stored. */
export const STORED = 0.95;

/** How well a network recalls its patterns. */
export interface Accuracy {
  /** The mean cosine between each final state and its pattern: the paper's a_cos. */
  readonly accuracy_cos: number;
  /** The share of patterns whose cosine is at least 0.95: the paper's a_θ. */
  readonly accuracy_threshold: number;
}

/** Each pattern's dot product with the state in which recall from its cue ends. */
export function recalledOverlaps(trial: Trained): number[] {
  const { network, patterns: { neurons, count, values }, seed, update } = trial;
  const states = settle(network, cuesFor(trial), update, seed).values;
  return Array.from({ length: count }, (_, p) => {
    let overlap = 0;
    for (let k = p * neurons; k < (p + 1) * neurons; k++) overlap += states[k] * values[k];
    return overlap;
  });
}

/** Scores recall as `scoreRecall` does, but unseen by the run. The control and the test for stopping use it. */
export function accuracyOf(trial: Trained): Accuracy {
  const { neurons, count } = trial.patterns, overlaps = recalledOverlaps(trial);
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

/** Adds `accuracy_cos` and `accuracy_threshold` to each trial. */
export function recall<T extends Trained>(): OperatorFunction<T, T & Accuracy> {
  return map((trial) => ({ ...trial, ...scoreRecall(trial) }));
}
