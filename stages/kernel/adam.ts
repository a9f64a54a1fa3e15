const BETA_1 = 0.9;
const BETA_2 = 0.999;
const EPSILON = 1e-8;

/** Adam (Kingma and Ba, 2015), ascending. The result moves `weights` in place, one step for each gradient. */
export function adam(weights: Float64Array, rate: number): (gradient: Float64Array) => void {
  const mean = new Float64Array(weights.length);
  const variance = new Float64Array(weights.length);
  let step = 0;
  return (gradient) => {
    step++;
    const meanBias = 1 - BETA_1 ** step;
    const varianceBias = 1 - BETA_2 ** step;
    gradient.forEach((slope, k) => {
      mean[k] = BETA_1 * mean[k] + (1 - BETA_1) * slope;
      variance[k] = BETA_2 * variance[k] + (1 - BETA_2) * slope ** 2;
      weights[k] += rate * (mean[k] / meanBias) / (Math.sqrt(variance[k] / varianceBias) + EPSILON);
    });
  };
}
