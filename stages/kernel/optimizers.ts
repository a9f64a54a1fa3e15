import type { Betas, Training } from "./kernel.ts";

/** The result gives the step of so many weights for each gradient in turn. */
type Optimizer = (length: number, betas: Betas) => (gradient: Float64Array, rate: number) => Float64Array;

const EPSILON = 1e-8;

/** Kingma and Ba, 2015. */
const adam: Optimizer = (length, [beta1, beta2]) => {
  const mean = new Float64Array(length);
  const variance = new Float64Array(length);
  let step = 0;
  return (gradient, rate) => {
    step++;
    const meanBias = 1 - beta1 ** step;
    const varianceBias = 1 - beta2 ** step;
    return gradient.map((slope, k) => {
      mean[k] = beta1 * mean[k] + (1 - beta1) * slope;
      variance[k] = beta2 * variance[k] + (1 - beta2) * slope ** 2;
      return rate * (mean[k] / meanBias) / (Math.sqrt(variance[k] / varianceBias) + EPSILON);
    });
  };
};

const sgd: Optimizer = () => (gradient, rate) => gradient.map((slope) => rate * slope);

/** The optimisers of the float64 kernel. */
export const FLOAT64_OPTIMIZERS: Record<Training["optimizer"], Optimizer> = { adam, sgd };
