import { concatMap, defer, filter, last, of, type OperatorFunction } from "rxjs";
import type { Trained } from "../networks/network.ts";
import type { Patterned } from "../trial/generate_patterns.ts";
import { checkpoints } from "./checkpoints.ts";
import { withPauses } from "./next_turn.ts";
import type { Rule } from "./rule.ts";
import { findRule } from "./rules/rules.ts";

/** Options of the training stages. */
export interface TrainOptions {
  /** Rules of your own, which a trial's `rule` may then name. */
  readonly rules?: readonly Rule[];
}

/**
 * Trains a network on the trial's patterns by its rule, without a pause.
 *
 * ```ts
 * import { deepEqual } from "node:assert/strict";
 * import { grid, patternsFrom } from "hopflow";
 *
 * const [trial] = grid({ rule: "hebbian", neurons: 2, load: 0.5 });
 * const { network } = trainNetwork({ ...trial, patterns: patternsFrom([[1, -1]]) });
 * deepEqual([...network.weights], [0, -1, -1, 0]);
 * ```
 */
export function trainNetwork<T extends Patterned>(trial: T, { rules }: TrainOptions = {}): T & Trained {
  return checkpoints(trial, findRule(trial.rule, rules)).filter((step) => step !== undefined).reduce((_, later) =>
    later
  );
}

/**
 * Emits each trial at up to 15 log-spaced epochs, with its `epoch` and `network`. The stages after it then see every
 * checkpoint, which makes a learning curve. Unsubscribing stops the training.
 *
 * ```ts
 * import { deepEqual } from "node:assert/strict";
 * import { from, lastValueFrom, toArray } from "rxjs";
 * import { generatePatterns, grid } from "hopflow";
 *
 * const trials = grid({ rule: "redundancy", neurons: 20, epochs: 3 });
 * const checkpoints = await lastValueFrom(from(trials).pipe(generatePatterns(), trainEpochs(), toArray()));
 * deepEqual(checkpoints.map(({ epoch }) => epoch), [1, 2, 3]);
 * ```
 */
export function trainEpochs<T extends Patterned>({ rules }: TrainOptions = {}): OperatorFunction<T, T & Trained> {
  return concatMap((trial) =>
    defer(() => withPauses(checkpoints(trial, findRule(trial.rule, rules)))).pipe(filter((step) => step !== undefined))
  );
}

/**
 * Adds the trained `network`, and the `epoch` at which training ended, to each trial.
 *
 * ```ts
 * import { deepEqual } from "node:assert/strict";
 * import { from, lastValueFrom } from "rxjs";
 * import { generatePatterns, grid } from "hopflow";
 *
 * const trials = grid({ rule: "redundancy", neurons: 20, epochs: 50 });
 * const { epoch, network } = await lastValueFrom(from(trials).pipe(generatePatterns(), train()));
 * deepEqual([epoch, network.weights.length], [50, 20 * 20]);
 * ```
 */
export function train<T extends Patterned>(options?: TrainOptions): OperatorFunction<T, T & Trained> {
  return concatMap((trial) => of(trial).pipe(trainEpochs(options), last()));
}
