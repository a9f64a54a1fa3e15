import { addScaled, dot } from "../math/numerics/vectors.ts";
import type { Training } from "./kernel.ts";
import { FLOAT64_OPTIMIZERS } from "./optimizers.ts";

/** Weights with a row for each neuron. */
interface WeightRows {
  readonly weights: Float64Array;
  readonly neurons: number;
  /** Whether input i is neuron i, which has no weight from itself. */
  readonly isRecurrent?: boolean;
}

/** Damps each row of a matrix of that shape in place, and clears its diagonal. */
function damp(matrix: Float64Array, { neurons, isRecurrent }: WeightRows, damped: readonly Float64Array[]): void {
  const inputs = matrix.length / neurons;
  for (let i = 0; i < neurons; i++) {
    for (const v of damped) {
      const row = matrix.subarray(i * inputs, (i + 1) * inputs);
      addScaled(row, -dot(row, v), v);
    }
    if (isRecurrent) matrix[i * inputs + i] = 0;
  }
}

/** Makes a function that moves the weights one step up their slopes, in place and in float64. It spoils the slopes. */
export function stepperFor(
  rows: WeightRows,
  { optimizer, betas, damped = [], paces, afterStep }: Omit<Training, "train_target_weight">,
): (slopes: Float64Array, rate: number) => void {
  const { weights } = rows, toStep = FLOAT64_OPTIMIZERS[optimizer](weights.length, betas);
  let epoch = 0;
  return (slopes, rate) => {
    damp(slopes, rows, damped);
    const step = toStep(slopes, rate);
    for (let k = 0; paces && k < step.length; k++) step[k] *= paces[k % paces.length];
    damp(step, rows, damped);
    addScaled(weights, 1, step);
    if (!afterStep) return;
    // A change works on float32, whichever kernel trains.
    const changed = new Float32Array(weights);
    afterStep(changed, { epoch: ++epoch, rate });
    weights.set(changed);
    damp(weights, rows, []);
  };
}
