import { map, type OperatorFunction } from "rxjs";
import { ATOMS, type Atoms, HIDDEN_ATOMS } from "../../math/pid/atoms.ts";
import { decompose } from "../../math/pid/decompose.ts";
import { meanOverNeurons } from "../../math/pid/lattice_atoms.ts";
import type { Trained } from "../../networks/network.ts";
import { contextAtoms } from "./context_atoms.ts";
import { estimatorColumn } from "./estimator.ts";
import { layerJoints } from "./neuron_joints.ts";

/** Each neuron's atoms, layer by layer, and the cell that says how they were estimated. */
export function atomsByLayer(trial: Trained): { layers: Atoms[][]; estimatorCell: object } {
  const found = layerJoints(trial);
  return {
    layers: found.map(({ joints, withContext }) =>
      withContext?.().map((outcomes) => contextAtoms(outcomes, trial.measure)).toArray() ??
        joints().map((joint) => decompose(joint, trial.measure)).toArray()
    ),
    estimatorCell: { [estimatorColumn(trial)]: found[0].estimator },
  };
}

/**
 * Each neuron's atoms in bits, by the trial's `measure`. Any hidden neurons follow the visible ones.
 *
 * ```ts
 * import { deepEqual } from "node:assert/strict";
 * import { grid, patternsFrom, trainNetwork } from "hopflow";
 *
 * // The last neuron never varies, and so has no information.
 * const [trial] = grid({ rule: "hebbian", neurons: 3 }), patterns = patternsFrom([[1, 1, 1], [-1, -1, 1]]);
 * deepEqual(neuronAtoms(trainNetwork({ ...trial, patterns })).map(({ red }) => red), [1, 1, 0]);
 * ```
 */
export function neuronAtoms(trial: Trained): Atoms[] {
  return atomsByLayer(trial).layers.flat();
}

/**
 * The five atoms in bits, averaged over the visible neurons.
 *
 * ```ts
 * import { ok } from "node:assert/strict";
 * import { grid, patternsFor, trainNetwork } from "hopflow";
 *
 * const [trial] = grid({ rule: "hebbian", neurons: 400, load: 0.05 });
 * ok(meanAtoms(trainNetwork({ ...trial, patterns: patternsFor(trial) })).red > 0.9);
 * ```
 */
export function meanAtoms(trial: Trained): Atoms {
  return meanOverNeurons(atomsByLayer(trial).layers[0]);
}

/** The mean atoms of the visible neurons, as `hidden_red` and so on those of any hidden ones, and their `estimator`. */
export function atomColumns(trial: Trained): Atoms {
  const { layers, estimatorCell } = atomsByLayer(trial), [visible, hidden] = layers.map(meanOverNeurons);
  return {
    ...visible,
    ...hidden && Object.fromEntries(ATOMS.map((atom, k) => [HIDDEN_ATOMS[k], hidden[atom]])),
    ...estimatorCell,
  };
}

/**
 * Adds `red`, `unq_r`, `unq_t`, `syn` and `res` to each trial, and `hidden_red` and so on if it has hidden neurons.
 * Neurons with a context also get `{1}{2}` and the other atoms of three sources. The column `estimator` says whether
 * they are of `training` or of `recall`. Only atoms of one estimator can be compared.
 *
 * ```ts
 * import { equal } from "node:assert/strict";
 * import { lastValueFrom, of } from "rxjs";
 * import { grid, patternsFrom, train } from "hopflow";
 *
 * // Field, target and output all agree, and are fair.
 * const [trial] = grid({ rule: "hebbian", neurons: 2 }), patterns = patternsFrom([[1, 1], [-1, -1]]);
 * const { red } = await lastValueFrom(of({ ...trial, patterns }).pipe(train(), estimatePid()));
 * equal(red, 1);
 * ```
 */
export function estimatePid<T extends Trained>(): OperatorFunction<T, T & Atoms> {
  return map((trial) => ({ ...trial, ...atomColumns(trial) }));
}
