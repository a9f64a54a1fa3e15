import type { Estimator, Kernel, Objective, Weights } from "./kernel.ts";
import * as wasm from "./kernel.wasm";
import { floatsAt, fromBlocks, loadPatterns, padded, storeFloats, toBlocks } from "./wasm_memory.ts";

function loadEstimator({ patterns, binning, bins }: Estimator): void {
  loadPatterns(patterns, bins);
  wasm.setEstimator(Number(binning !== "hard"), Number(binning === "soft-relative"));
}

function loadObjective(objective: Objective): void {
  const { shared, recurrent, target, both, entropy } = objective.coefficients;
  // The other two informations add up the bins, so for them the cheapest binning gives the same gradient.
  loadEstimator(shared || recurrent || both ? objective : { ...objective, binning: "hard" });
  wasm.setGoal(shared, recurrent, target, both, entropy, Number(objective.gradient === "exact"));
}

/** As the kernel holds them: the target weights follow the others. */
function pack({ recurrent, target }: Weights): Float32Array {
  const side = padded(target.length);
  const floats = new Float32Array(side * side + side);
  floats.set(toBlocks(recurrent, target.length));
  floats.set(toBlocks(target, target.length, 1), side * side);
  return floats;
}

function unpack(floats: Float32Array, neurons: number): Weights<Float32Array> {
  const targets = padded(neurons) ** 2;
  return { recurrent: fromBlocks(floats, neurons), target: floats.slice(targets, targets + neurons) };
}

function beginEpochAt(weights: Weights): void {
  storeFloats(wasm.weightsAt(), pack(weights));
  wasm.beginEpoch();
}

/** The epoch in WebAssembly SIMD and float32. Its source is in assembly/. */
export const wasmKernel: Kernel = {
  joints(weights, estimator) {
    const { patterns: { neurons }, bins } = estimator;
    loadEstimator(estimator);
    beginEpochAt(weights);
    return Array.from({ length: neurons }, (_, i) => {
      if (i % 4 === 0) wasm.estimateJoint(i / 4);
      const joint = new Float64Array(4 * bins);
      for (const t of [0, 1]) {
        const row = floatsAt(wasm.jointAt(i % 4, t), 2 * bins);
        for (let cell = 0; cell < row.length; cell++) joint[4 * (cell >> 1) + 2 * t + cell % 2] = row[cell];
      }
      return joint;
    });
  },

  gradient(weights, objective) {
    const { neurons } = objective.patterns;
    const side = padded(neurons);
    loadObjective(objective);
    beginEpochAt(weights);
    const slopes = new Float32Array(side * side + side);
    for (let i = 0; i < neurons; i += 4) {
      if (i % 16 === 0) wasm.computeGradient(i / 4, 1);
      slopes.set(floatsAt(wasm.gradientAt(i / 4), 4 * side), i * side);
      slopes.set(floatsAt(wasm.targetSlopeAt(i / 4), 4), side * side + i);
    }
    const { recurrent, target } = unpack(slopes, neurons);
    return { recurrent: new Float64Array(recurrent), target: new Float64Array(target) };
  },

  ascent(start, objective, { optimizer, betas, train_target_weight }) {
    const { neurons } = objective.patterns;
    const weights = pack(start);
    const state = [
      { floats: weights, address: wasm.weightsAt },
      { floats: new Float32Array(weights.length), address: wasm.meanAt },
      { floats: new Float32Array(weights.length), address: wasm.varianceAt },
    ];
    let step = 0;
    return (epochs) => {
      loadObjective(objective);
      wasm.setOptimizer(Number(optimizer === "adam"), ...betas);
      for (const { floats, address } of state) storeFloats(address(), floats);
      const targetWeights = floatsAt(wasm.weightsAt(), weights.length).subarray(-padded(neurons));
      for (const { rate, targetWeight, flipped = [] } of epochs) {
        if (targetWeight !== undefined) targetWeights.fill(targetWeight);
        for (const index of flipped) wasm.flipCue(index);
        wasm.runEpoch(++step, rate, Number(train_target_weight));
        for (const index of flipped) wasm.flipCue(index);
      }
      for (const { floats, address } of state) floats.set(floatsAt(address(), floats.length));
      return unpack(weights, neurons);
    };
  },
};
