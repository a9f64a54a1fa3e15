// Networks that answer a pattern with another one: with a target, or with the next of a sequence.

import { map, type OperatorFunction } from "rxjs";
import {
  copyPatterns,
  overlapOf,
  pairedOverlaps,
  patternAt,
  type Patterns,
  pickPatterns,
} from "../../../datasets/patterns/patterns.ts";
import { overlapsWith } from "../../kernel/wasm_overlaps.ts";
import { memoryOf } from "../../networks/fields_of.ts";
import { targetsOf, type Trained } from "../../networks/network.ts";
import { stepFrom } from "../../networks/updates.ts";
import { contextOf } from "../../trial/context.ts";
import { cuesFor } from "./cues.ts";

/**
 * The mean cosine to the trial's targets after one synchronous step from its cues. Cues with answers of their own are
 * scored by those. The control gives other `patterns`, and asks of them the same targets.
 */
export function targetAccuracy(trial: Trained, patterns = trial.patterns): number {
  const { cues, answers } = cuesFor({ ...trial, patterns }), targets = targetsOf(trial);
  const wanted = answers === patterns ? copyPatterns(targets, cues.count) : answers;
  const overlaps = pairedOverlaps(stepFrom(memoryOf(trial.network), cues), wanted);
  return overlaps.reduce((sum, overlap) => sum + overlap) / cues.values.length;
}

/**
 * Adds `accuracy_target`: the mean cosine to the rule's targets after one synchronous step from each cue. Without
 * targets, they are the patterns. A run adds it without this stage if the rule has any.
 *
 * ```ts
 * import { equal } from "node:assert/strict";
 * import { from, lastValueFrom } from "rxjs";
 * import { generatePatterns, grid, infomorphic, patternsFor, train } from "hopflow";
 *
 * const rules = [infomorphic("pairs", { red: 1 }, { targets: (trial) => patternsFor({ ...trial, seed: 99 }) })];
 * const trial$ = from(grid({ rule: "pairs", epochs: 300 })).pipe(generatePatterns(), train({ rules }), measureTargets());
 * equal((await lastValueFrom(trial$)).accuracy_target, 1);
 * ```
 */
export function measureTargets<T extends Trained>(): OperatorFunction<T, T & { accuracy_target: number }> {
  return map((trial) => {
    contextOf(trial).onRecall?.(trial);
    return { ...trial, accuracy_target: targetAccuracy(trial) };
  });
}

function sequenceAccuracy(trial: Trained): number {
  const { network, patterns } = trial, { neurons, count } = patterns, memory = memoryOf(network);
  let state: Patterns["values"] = patternAt(cuesFor(trial).cues, 0);
  for (let step = 1; step <= count; step++) {
    // Each step is taken in the context of the pattern that it leaves.
    state = stepFrom(memory, { ...pickPatterns(patterns, [step - 1]), values: state }).values;
    const overlaps = overlapsWith(patterns, state), due = overlaps[step % count];
    if (overlaps.some((overlap) => overlap > due)) return 0;
  }
  return overlapOf(state, patternAt(patterns, 0)) / neurons;
}

/**
 * Replays the trial's patterns as a cycle, by synchronous steps from its first cue, and adds `accuracy_sequence`: the
 * cosine to the first pattern after one full round. It is 0 if any state is nearer to another pattern than to the one
 * that is due, since a network that merely stands still would end at the first pattern too.
 *
 * ```ts
 * import { equal } from "node:assert/strict";
 * import { lastValueFrom, of } from "rxjs";
 * import { createNetwork, grid, patternsFrom } from "hopflow";
 *
 * // Each neuron copies the one before it, so the active one goes round.
 * const network = createNetwork(3, (i, j) => Number(i === (j + 1) % 3));
 * const [trial] = grid({ neurons: 3 }), patterns = patternsFrom([[1, -1, -1], [-1, 1, -1], [-1, -1, 1]]);
 * const replayed = await lastValueFrom(of({ ...trial, patterns, network, epoch: 0 }).pipe(measureSequence()));
 * equal(replayed.accuracy_sequence, 1);
 * ```
 */
export function measureSequence<T extends Trained>(): OperatorFunction<T, T & { accuracy_sequence: number }> {
  return map((trial) => {
    contextOf(trial).onRecall?.(trial);
    return { ...trial, accuracy_sequence: sequenceAccuracy(trial) };
  });
}
