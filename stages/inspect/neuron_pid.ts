import { concatMap, type OperatorFunction } from "rxjs";
import type { Trained } from "../network.ts";
import type { Atoms } from "../pid/atoms.ts";
import { neuronAtoms } from "../pid/estimate_pid.ts";

/** Emits each trial once for every `neuron`, counted from 0, with its own atoms. Hidden ones follow the visible. */
export function estimateNeuronPid<T extends Trained>(): OperatorFunction<T, T & { neuron: number } & Atoms> {
  return concatMap((trial) => neuronAtoms(trial).map((atoms, neuron) => ({ ...trial, neuron, ...atoms })));
}
