import type { Betas, Training } from "./kernel.ts";

/**
 * Makes an optimiser for `length` weights: a function from each epoch's gradient and rate to that epoch's step, which
 * takes the gradient's place.
 */
type Optimizer = (length: number, betas: Betas) => (gradient: Float64Array, rate: number) => Float64Array;

const EPSILON = 1e-8;

/** β, β², β³ and so on, from 256 binary places. The system's `pow` would make their last bits depend on the processor. */
function* powersOf(decay: number): Generator<number, never> {
  const one = 1n << 256n, factor = BigInt(decay * Number(one));
  for (let power = factor;; power = power * factor / one) yield Number(power) / Number(one);
}

/** The paper of Adam, as BibTeX. */
export const ADAM_REFERENCE: string = `@inproceedings{kingma2015,
  author = {Kingma, D. P. and Ba, J.},
  title = {{Adam: a method for stochastic optimization}},
  booktitle = {International Conference on Learning Representations},
  year = {2015}
}`;

/** Adam (Kingma and Ba, 2015). */
const adam: Optimizer = (length, [beta1, beta2]) => {
  const mean = new Float64Array(length);
  const variance = new Float64Array(length);
  const powers = [powersOf(beta1), powersOf(beta2)];
  return (gradient, rate) => {
    const [meanBias, varianceBias] = powers.map((power) => 1 - power.next().value);
    for (let k = 0; k < length; k++) {
      const slope = gradient[k];
      mean[k] = beta1 * mean[k] + (1 - beta1) * slope;
      variance[k] = beta2 * variance[k] + (1 - beta2) * (slope * slope);
      gradient[k] = rate * (mean[k] / meanBias) / (Math.sqrt(variance[k] / varianceBias) + EPSILON);
    }
    return gradient;
  };
};

const sgd: Optimizer = (length) => (gradient, rate) => {
  for (let k = 0; k < length; k++) gradient[k] *= rate;
  return gradient;
};

/** The optimisers, for weights in float64. */
export const FLOAT64_OPTIMIZERS: Record<Training["optimizer"], Optimizer> = { adam, sgd };
