import { map, type OperatorFunction } from "rxjs";
import { ATOMS, type Atoms, forEachAtom, HIDDEN_ATOMS } from "../../math/pid/atoms.ts";
import { decompose } from "../../math/pid/decompose.ts";
import type { Trained } from "../../networks/network.ts";
import { layerJoints } from "./neuron_joints.ts";

function atomsByLayer(trial: Trained): Atoms[][] {
  return layerJoints(trial).map(({ joints }) => joints.map((joint) => decompose(joint, trial.measure)));
}

function meanOf(neurons: readonly Atoms[]): Atoms {
  return forEachAtom((atom) => neurons.reduce((sum, atoms) => sum + atoms[atom], 0) / neurons.length);
}

/** Each neuron's atoms in bits, by the trial's `measure`. Any hidden neurons follow the visible ones. */
export function neuronAtoms(trial: Trained): Atoms[] {
  return atomsByLayer(trial).flat();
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
  return meanOf(atomsByLayer(trial)[0]);
}

/** The mean atoms of the visible neurons, and under the names `hidden_red` and so on those of any hidden neurons. */
export function atomColumns(trial: Trained): Atoms {
  const [visible, hidden] = atomsByLayer(trial).map(meanOf);
  return { ...visible, ...hidden && Object.fromEntries(ATOMS.map((atom, k) => [HIDDEN_ATOMS[k], hidden[atom]])) };
}

/** Adds `red`, `unq_r`, `unq_t`, `syn` and `res` to each trial, and `hidden_red` and so on if it has hidden neurons. */
export function estimatePid<T extends Trained>(): OperatorFunction<T, T & Atoms> {
  return map((trial) => ({ ...trial, ...atomColumns(trial) }));
}
