import { map, type OperatorFunction } from "rxjs";
import type { Trained } from "../network.ts";
import { type Atoms, forEachAtom } from "./atoms.ts";
import { neuronJoints } from "./neuron_joints.ts";
import { sharedExclusions } from "./shared_exclusions.ts";

/**
 * The five atoms in bits, averaged over the neurons.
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
  const neurons = neuronJoints(trial).map(sharedExclusions);
  return forEachAtom((atom) => neurons.reduce((sum, atoms) => sum + atoms[atom], 0) / neurons.length);
}

/** Adds `red`, `unq_r`, `unq_t`, `syn` and `res` to each trial. */
export function estimatePid<T extends Trained>(): OperatorFunction<T, T & Atoms> {
  return map((trial) => ({ ...trial, ...meanAtoms(trial) }));
}
