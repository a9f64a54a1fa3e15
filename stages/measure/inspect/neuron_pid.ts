import { concatMap, type OperatorFunction } from "rxjs";
import type { Atoms } from "../../math/pid/atoms.ts";
import type { Trained } from "../../networks/network.ts";
import { atomsByLayer } from "../atoms/estimate_pid.ts";

/** Emits each trial once for every `neuron`, counted from 0, with its own atoms. Hidden ones follow the visible. */
export function estimateNeuronPid<T extends Trained>(): OperatorFunction<T, T & { neuron: number } & Atoms> {
  return concatMap((trial) => {
    const { layers, estimatorCell } = atomsByLayer(trial);
    return layers.flat().map((atoms, neuron) => ({ ...trial, neuron, ...atoms, ...estimatorCell }));
  });
}
