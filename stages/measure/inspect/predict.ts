import { map, type OperatorFunction } from "rxjs";
import { expectedConstantNeurons } from "../../math/analytic/constant_neurons.ts";
import { coverProbability } from "../../math/analytic/cover.ts";
import { gardnerCapacity } from "../../math/analytic/gardner_capacity.ts";
import { hebbianRedundancy } from "../../math/analytic/hebbian_theory.ts";
import type { Row } from "../../trial/row.ts";
import { patternCount, type Trial } from "../../trial/trial.ts";

/** What theory says of fair, independent patterns at a trial's N and m, whatever its own rule and patterns are. */
export interface Prediction {
  readonly hebbian_red: number;
  /** P(y = t) after one step. */
  readonly hebbian_correct: number;
  readonly expected_constant_neurons: number;
  /** The probability that one neuron can hold all the patterns. */
  readonly cover_probability: number;
  /**
   * Gardner's bound at the trial's `bias`. The cell is empty at 0 and 1, where there is none. If the trial has a column
   * of this name already, that stays as it is.
   */
  readonly gardner_capacity?: number;
}

/**
 * Adds the closed forms to each trial, to stand beside what is simulated. It needs no patterns and no network.
 *
 * ```ts
 * import { equal } from "node:assert/strict";
 * import { from, lastValueFrom } from "rxjs";
 * import { grid } from "hopflow";
 *
 * const trial = await lastValueFrom(from(grid({ neurons: 8, load: 0.5 })).pipe(predict()));
 * equal(trial.expected_constant_neurons, 8 / 2 ** 3);
 * ```
 */
export function predict<T extends Trial>(): OperatorFunction<T, T & Prediction> {
  return map((trial) => {
    const size = [trial.neurons, patternCount(trial)] as const;
    const { red, correct } = hebbianRedundancy(...size), bound = gardnerCapacity(trial.bias);
    const gardner: Row = "gardner_capacity" in trial ? {} : { gardner_capacity: Number.isFinite(bound) ? bound : null };
    return {
      ...trial,
      hebbian_red: red,
      hebbian_correct: correct,
      expected_constant_neurons: expectedConstantNeurons(...size),
      cover_probability: coverProbability(...size),
      ...gardner,
    };
  });
}
