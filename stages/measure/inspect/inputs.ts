import { concatMap, type OperatorFunction } from "rxjs";
import type { Trained } from "../../networks/network.ts";
import { estimatorColumn } from "../atoms/estimator.ts";
import { type LayerJoints, layerJoints } from "../atoms/neuron_joints.ts";

/** One cell of one neuron's distribution of field and target. */
export interface InputCell {
  /** The neuron and the bin are counted from 0. Hidden neurons follow the visible ones. */
  readonly neuron: number;
  readonly bin: number;
  /** −1 or +1. */
  readonly target: number;
  /** The centre of the bin. */
  readonly field: number;
  /** P(r, t). */
  readonly probability: number;
  /** P(y = +1 | r, t). */
  readonly firing: number;
}

/**
 * The distributions from which the trial's atoms are estimated, without their empty cells.
 *
 * ```ts
 * import { ok } from "node:assert/strict";
 * import { grid, patternsFor, trainNetwork } from "hopflow";
 *
 * // Far below capacity, every field has the sign of its target.
 * const [trial] = grid({ rule: "hebbian", load: 0.03 });
 * const cells = inputDistributions(trainNetwork({ ...trial, patterns: patternsFor(trial) }));
 * ok(cells.every(({ field, target }) => field * target > 0));
 * ```
 */
export function inputDistributions(trial: Trained): InputCell[] {
  return cellsOf(layerJoints(trial));
}

function cellsOf(layers: readonly LayerJoints[]): InputCell[] {
  const ranges = layers.flatMap((layer) => layer.ranges());
  return layers.values().flatMap(({ joints }) => joints()).flatMap(({ shape: [bins], p }, neuron) =>
    Array.from({ length: 2 * bins }, (_, cell) => {
      const [bin, target] = [Math.floor(cell / 2), cell % 2 === 0 ? -1 : 1];
      const probability = p[2 * cell] + p[2 * cell + 1];
      const { low, high } = ranges[neuron];
      const field = low + (high - low) * (bin + 0.5) / bins;
      return { neuron, bin, target, field, probability, firing: p[2 * cell + 1] / probability };
    }).filter(({ probability }) => probability > 0)
  ).toArray();
}

/**
 * Emits each trial once for every cell of its `inputDistributions`, with their `estimator`.
 *
 * ```ts
 * import { equal } from "node:assert/strict";
 * import { from, lastValueFrom, toArray } from "rxjs";
 * import { generatePatterns, grid, train } from "hopflow";
 *
 * const trials = grid({ rule: "hebbian", neurons: 10 });
 * const cells = await lastValueFrom(from(trials).pipe(generatePatterns(), train(), estimateInputs(), toArray()));
 * // The probabilities of each of the 10 neurons sum to 1.
 * equal(cells.reduce((sum, { probability }) => sum + probability, 0).toFixed(6), "10.000000");
 * ```
 */
export function estimateInputs<T extends Trained>(): OperatorFunction<T, T & InputCell> {
  return concatMap((trial) => {
    const layers = layerJoints(trial), estimatorCell: object = { [estimatorColumn(trial)]: layers[0].estimator };
    return cellsOf(layers).map((cell) => ({ ...trial, ...cell, ...estimatorCell }));
  });
}
