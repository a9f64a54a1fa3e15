import { drawPatterns, type Patterns } from "../../datasets/patterns.ts";
import { seededRandom } from "../../datasets/random.ts";
import { hardBin } from "../kernel/hard_bin.ts";
import { KERNELS } from "../kernel/kernels.ts";
import { softRange } from "../kernel/soft_bin.ts";
import { fieldsOf } from "../kernel/wasm_dynamics.ts";
import type { Trained } from "../network.ts";
import { largestMagnitude } from "../numerics/vectors.ts";
import { type Joint, neuronJoint } from "./joint.ts";

/** Each neuron's fields, one per pattern. */
function fieldRows({ network, patterns }: Trained): Float32Array[] {
  const fields = fieldsOf(network.weights, patterns);
  return Array.from(network.bias, (_, i) => fields.subarray(i * patterns.count, (i + 1) * patterns.count));
}

/** The same as recall sees them, with the bias. */
function recallFields(trial: Trained): Float32Array[] {
  const { bias } = trial.network;
  return fieldRows(trial).map((own, i) => bias[i] === 0 ? own : own.map((field) => field + bias[i]));
}

/** Scales `p` in place to a sum of 1. */
function normalised(p: Float64Array): Float64Array {
  let total = 0;
  for (let k = 0; k < p.length; k++) total += p[k];
  for (let k = 0; k < p.length; k++) p[k] /= total;
  return p;
}

/** The output is one step of recall from the pattern, and the fields go into hard bins. */
function afterOneStep(trial: Trained): Float64Array[] {
  const { patterns: { neurons, count, values }, bins } = trial;
  return recallFields(trial).map((own, i) => {
    const largest = largestMagnitude(own);
    const counts = new Float64Array(4 * bins);
    for (let p = 0; p < count; p++) {
      const field = own[p], t = Number(values[p * neurons + i] > 0);
      const y = field === 0 ? t : Number(field > 0);
      counts[4 * hardBin(field, largest, bins) + 2 * t + y]++;
    }
    return normalised(counts);
  });
}

function asInTraining(trial: Trained, target: Float32Array, targets?: Patterns): Float64Array[] {
  // In float32 the total is off by up to 1e-6, and the measures rely on its being 1.
  return KERNELS[trial.kernel].joints({ recurrent: trial.network.weights, target }, { ...trial, targets })
    .map(normalised);
}

/** The same places are drawn from any patterns of one size. */
function sampleOf({ samples, seed }: Trained, patterns: Patterns): Patterns {
  if (samples === 0 || samples >= patterns.count) return patterns;
  return drawPatterns(patterns, samples, seededRandom("samples", seed, patterns.neurons, patterns.count));
}

/** Each neuron's distribution of field, target and output: that of its training, if that had a target input. */
export function neuronJoints(trial: Trained): Joint[] {
  const { patterns, network: { targetWeights, trainingTargets } } = trial;
  if (trainingTargets && trainingTargets.count !== patterns.count) {
    throw new Error(
      `Cannot estimate atoms from ${patterns.count} patterns: the rule had ${trainingTargets.count} targets`,
    );
  }
  const sampled = { ...trial, patterns: sampleOf(trial, patterns) };
  const targets = trainingTargets && sampleOf(trial, trainingTargets);
  return (targetWeights ? asInTraining(sampled, targetWeights, targets) : afterOneStep(sampled)).map(neuronJoint);
}

/** For each of those distributions, the fields that its bins divide evenly. */
export function binRanges(trial: Trained): { low: number; high: number }[] {
  const sampled = { ...trial, patterns: sampleOf(trial, trial.patterns) };
  const { weights, targetWeights, neurons } = trial.network;
  if (targetWeights && trial.binning !== "hard") {
    return new Array(neurons).fill(softRange(fieldsOf(weights, sampled.patterns)));
  }
  const rows = targetWeights ? fieldRows(sampled) : recallFields(sampled);
  return rows.map(largestMagnitude).map((largest) => ({ low: -largest, high: largest }));
}
