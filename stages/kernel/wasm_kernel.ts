import { type Kernel, type Precision, sizeOf, type Weights } from "./kernel.ts";
import { wasmAscent } from "./wasm_ascent.ts";
import { floatsAt, loadEstimator, loadObjective, pack, padded, PANELS, storeFloats, unpack } from "./wasm_memory.ts";
import * as wasm from "./kernel.wasm";

function beginEpochAt(weights: Weights): void {
  storeFloats(wasm.weightsAt(), pack(weights));
  wasm.computeFields();
  wasm.placeBins(wasm.lowest(), wasm.highest());
}

/** The epoch in WebAssembly SIMD, with its two products in this precision. Its source is in assembly/. */
export const wasmKernel = (precision: Precision): Kernel => ({
  *joints(weights, estimator) {
    const { neurons } = sizeOf(estimator), { bins } = estimator;
    loadEstimator(estimator, precision);
    beginEpochAt(weights);
    for (let i = 0; i < neurons; i++) {
      if (i % 4 === 0) wasm.estimateJoint(i / 4);
      const joint = new Float64Array(4 * bins);
      for (const t of [0, 1]) {
        const row = floatsAt(wasm.jointAt(i % 4, t), 2 * bins);
        for (let cell = 0; cell < row.length; cell++) joint[4 * (cell >> 1) + 2 * t + cell % 2] = row[cell];
      }
      yield joint;
    }
  },

  gradient(weights, objective) {
    const { neurons, inputs } = sizeOf(objective);
    const side = padded(inputs), rows = padded(neurons);
    loadObjective(objective, precision);
    beginEpochAt(weights);
    const slopes = new Float32Array(rows * side + rows);
    for (let i = 0; i < neurons; i += 4) {
      if (i % PANELS[precision] === 0) wasm.computeGradient(i / 4, 1);
      slopes.set(floatsAt(wasm.gradientAt(i / 4), 4 * side), i * side);
      slopes.set(floatsAt(wasm.targetSlopeAt(i / 4), 4), rows * side + i);
    }
    const { recurrent, target } = unpack(slopes, neurons, inputs);
    return { recurrent: new Float64Array(recurrent), target: new Float64Array(target) };
  },

  ascent: (...given) => wasmAscent(precision, ...given),
});
