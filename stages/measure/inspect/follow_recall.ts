import { concatMap, type OperatorFunction } from "rxjs";
import { checked } from "../../../datasets/base/checked.ts";
import { whole } from "../../../datasets/base/schemas.ts";
import { overlapOf, patternAt, type Patterns, somePatterns } from "../../../datasets/patterns/patterns.ts";
import { memoryOf } from "../../networks/fields_of.ts";
import type { Trained } from "../../networks/network.ts";
import { recallTask } from "../recall/recall_task.ts";
import { trajectories } from "../recall/settle.ts";

/** One state on the way of recall from a cue. */
export interface RecallStep {
  /** Which pattern the cue was made from, counted from 0. */
  readonly pattern: number;
  /** The number of updates so far. Step 0 is the cue itself. */
  readonly step: number;
  /** The cosine between the state and the pattern. */
  readonly cosine: number;
  /** The state's energy. Null if the network has none, as when its weights are not symmetric. */
  readonly energy: number | null;
  /** The state as text, with `#` for +1 and `.` for −1. A line of digits would be read back as a number. */
  readonly state: string;
}

/**
 * Emits each trial once for every step of the recall that `recall()` scores: from its first `cues`, or from all.
 *
 * ```ts
 * import { deepEqual } from "node:assert/strict";
 * import { from, lastValueFrom, toArray } from "rxjs";
 * import { generatePatterns, grid, train } from "hopflow";
 *
 * const trials = grid({ rule: "hebbian", load: 0.01, flips: 0.25 });
 * const steps = await lastValueFrom(from(trials).pipe(generatePatterns(), train(), followRecall(), toArray()));
 * // One step mends the cue, and the next finds nothing to change.
 * deepEqual(steps.map(({ cosine }) => cosine), [0.5, 1, 1]);
 * ```
 */
export function followRecall<T extends Trained>({ cues }: { cues?: number } = {}): OperatorFunction<T, T & RecallStep> {
  const most = checked("cues", whole(1, Number.MAX_SAFE_INTEGER).optional(), cues) ?? Infinity;
  return concatMap(function* (trial) {
    const { network, update, seed } = trial, { cues, answers, options } = recallTask(trial);
    const energy = memoryOf(network).energy ?? (() => null);
    const first = (all: Patterns): Patterns => somePatterns(all, 0, Math.min(most, all.count));
    const held = options.held && first(options.held);
    const paths = trajectories(network, first(cues), update, seed, { ...options, held });
    for (const [pattern, path] of paths.entries()) {
      for (let step = 0; step < path.count; step++) {
        const state = patternAt(path, step);
        const cosine = overlapOf(state, patternAt(answers, pattern)) / network.neurons;
        const drawn = Array.from(state, (value) => value > 0 ? "#" : ".").join("");
        yield { ...trial, pattern, step, cosine, energy: energy(state), state: drawn };
      }
    }
  });
}
