import type { Estimator, Kernel, Objective } from "./kernel.ts";
import * as wasm from "./kernel.wasm";
import { floatsAt, fromBlocks, loadPatterns, padded, storeFloats, toBlocks } from "./wasm_memory.ts";

function loadEstimator({ patterns, targetWeight, binning, bins }: Estimator): void {
  loadPatterns(patterns, bins);
  wasm.setEstimator(targetWeight, Number(binning !== "hard"), Number(binning === "soft-relative"));
}

function loadObjective(objective: Objective): void {
  const { shared, recurrent, target, both, entropy } = objective.coefficients;
  loadEstimator(objective);
  wasm.setGoal(shared, recurrent, target, both, entropy, Number(objective.gradient === "exact"));
}

function beginEpochAt(weights: ArrayLike<number>, neurons: number): void {
  storeFloats(wasm.weightsAt(), toBlocks(weights, neurons));
  wasm.beginEpoch();
}

/** The epoch in WebAssembly SIMD and float32. Its source is in assembly/. */
export const wasmKernel: Kernel = {
  joints(weights, estimator) {
    const { patterns: { neurons }, bins } = estimator;
    loadEstimator(estimator);
    beginEpochAt(weights, neurons);
    return Array.from({ length: neurons }, (_, i) => {
      if (i % 4 === 0) wasm.estimateJoint(i / 4);
      return new Float64Array(floatsAt(wasm.jointAt(i % 4), 4 * bins));
    });
  },

  gradient(weights, objective) {
    const { neurons } = objective.patterns;
    const side = padded(neurons);
    loadObjective(objective);
    beginEpochAt(weights, neurons);
    const blocks = new Float32Array(side * side);
    for (let i = 0; i < neurons; i += 4) {
      wasm.computeGradient(i / 4);
      blocks.set(floatsAt(wasm.gradientAt(), 4 * side), i * side);
    }
    return new Float64Array(fromBlocks(blocks, neurons));
  },

  ascent(start, objective, rate) {
    const { neurons } = objective.patterns;
    const weights = toBlocks(start, neurons);
    const state = [
      { floats: weights, address: wasm.weightsAt },
      { floats: new Float32Array(weights.length), address: wasm.meanAt },
      { floats: new Float32Array(weights.length), address: wasm.varianceAt },
    ];
    let epoch = 0;
    return (epochs) => {
      loadObjective(objective);
      for (const { floats, address } of state) storeFloats(address(), floats);
      for (let left = epochs; left > 0; left--) wasm.runEpoch(rate, ++epoch);
      for (const { floats, address } of state) floats.set(floatsAt(address(), floats.length));
      return fromBlocks(weights, neurons);
    };
  },
};
