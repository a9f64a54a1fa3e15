import type { Betas, Training } from "./kernel.ts";

/** The result moves `weights` in place, one step up for each gradient. */
type Optimizer = (weights: Float64Array, betas: Betas) => (gradient: Float64Array, rate: number) => void;

const EPSILON = 1e-8;

/** Kingma and Ba, 2015. */
const adam: Optimizer = (weights, [beta1, beta2]) => {
  const mean = new Float64Array(weights.length);
  const variance = new Float64Array(weights.length);
  let step = 0;
  return (gradient, rate) => {
    step++;
    const meanBias = 1 - beta1 ** step;
    const varianceBias = 1 - beta2 ** step;
    gradient.forEach((slope, k) => {
      mean[k] = beta1 * mean[k] + (1 - beta1) * slope;
      variance[k] = beta2 * variance[k] + (1 - beta2) * slope ** 2;
      weights[k] += rate * (mean[k] / meanBias) / (Math.sqrt(variance[k] / varianceBias) + EPSILON);
    });
  };
};

const sgd: Optimizer = (weights) => (gradient, rate) => gradient.forEach((slope, k) => weights[k] += rate * slope);

/** The optimisers of the float64 kernel. */
export const FLOAT64_OPTIMIZERS: Record<Training["optimizer"], Optimizer> = { adam, sgd };
