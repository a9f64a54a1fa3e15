import { concatMap, type OperatorFunction } from "rxjs";
import type { Atoms } from "../../math/pid/atoms.ts";
import type { Trained } from "../../networks/network.ts";
import { atomsByLayer } from "../atoms/estimate_pid.ts";

/**
 * Emits each trial once for every `neuron`, counted from 0, with its own atoms. Hidden ones follow the visible.
 *
 * ```ts
 * import { deepEqual } from "node:assert/strict";
 * import { from, lastValueFrom, toArray } from "rxjs";
 * import { generatePatterns, grid, train } from "hopflow";
 *
 * const trials = grid({ rule: "hebbian", neurons: 3 });
 * const rows = await lastValueFrom(from(trials).pipe(generatePatterns(), train(), estimateNeuronPid(), toArray()));
 * deepEqual(rows.map(({ neuron }) => neuron), [0, 1, 2]);
 * ```
 */
export function estimateNeuronPid<T extends Trained>(): OperatorFunction<T, T & { neuron: number } & Atoms> {
  return concatMap((trial) => {
    const { layers, estimatorCell } = atomsByLayer(trial);
    return layers.flat().map((atoms, neuron) => ({ ...trial, neuron, ...atoms, ...estimatorCell }));
  });
}
