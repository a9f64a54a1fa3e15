import { hardBin } from "../kernel/hard_bin.ts";
import { KERNELS } from "../kernel/kernels.ts";
import { fieldsOf } from "../kernel/wasm_dynamics.ts";
import type { Trained } from "../network.ts";
import { type Joint, neuronJoint } from "./joint.ts";

/** The output is one step of recall from the pattern, and the fields go into hard bins. */
function afterOneStep({ network, patterns, bins }: Trained): Float64Array[] {
  const { neurons, count, values } = patterns;
  const fields = fieldsOf(network.weights, patterns);
  return Array.from(network.bias, (bias, i) => {
    const own = fields.subarray(i * count, (i + 1) * count).map((field) => field + bias);
    const largest = own.reduce((most, field) => Math.max(most, Math.abs(field)), 0);
    const counts = new Float64Array(4 * bins);
    own.forEach((field, p) => {
      const t = Number(values[p * neurons + i] > 0);
      const y = field === 0 ? t : Number(field > 0);
      counts[4 * hardBin(field, largest, bins) + 2 * t + y]++;
    });
    return counts.map((cell) => cell / count);
  });
}

/** Each neuron's distribution of field, target and output: that of its training, if that had a target input. */
export function neuronJoints(trial: Trained): Joint[] {
  const { weights, targetWeight } = trial.network;
  const joints = targetWeight === undefined
    ? afterOneStep(trial)
    : KERNELS[trial.kernel].joints(weights, { ...trial, targetWeight });
  return joints.map(neuronJoint);
}
