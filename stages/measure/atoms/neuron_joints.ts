import { type Patterns, pickPatterns } from "../../../datasets/patterns/patterns.ts";
import { drawIndices, seededRandom } from "../../../datasets/patterns/random.ts";
import { hardBin } from "../../kernel/hard_bin.ts";
import { generalKernelOn, kernelFor } from "../../kernel/kernels.ts";
import { softRange } from "../../kernel/soft_bin.ts";
import { fieldsByNeuron } from "../../kernel/wasm_dynamics.ts";
import { largestMagnitude } from "../../math/numerics/vectors.ts";
import { type Joint, neuronJoint } from "../../math/pid/joint.ts";
import type { Outcomes } from "../../math/pid/outcomes.ts";
import { fieldsOf, representationOf } from "../../networks/fields_of.ts";
import type { Layer } from "../../networks/layers.ts";
import type { Trained } from "../../networks/network.ts";
import { optionalParameter } from "../../trial/optional_parameters.ts";
import type { EstimatorName } from "./estimator.ts";

/** The range of fields that a neuron's bins divide evenly. */
export interface BinRange {
  readonly low: number;
  readonly high: number;
}

/** For each neuron of a layer, its distribution of field, target and output, and the range of its bins. */
export interface LayerJoints {
  readonly estimator: EstimatorName;
  /** Makes each distribution as it is asked for, since with many bins they would not all fit into memory. */
  joints(): IteratorObject<Joint>;
  ranges(): BinRange[];
  /** If the neurons had a context, which `joints` sums over: the distributions with that as their third source. */
  readonly withContext?: () => IteratorObject<Outcomes>;
}

/** Scales `p` in place to a sum of 1. */
function normalised(p: Float64Array): Joint {
  let total = 0;
  for (let k = 0; k < p.length; k++) total += p[k];
  for (let k = 0; k < p.length; k++) p[k] /= total;
  return neuronJoint(p);
}

/** Rounds a field to float32, so that it falls into the same bin as in the kernel, unless float32 cannot hold it. */
function rounded(field: number): number {
  const single = Math.fround(field);
  return Math.abs(single - field) < 1e-7 * Math.abs(field) ? single : field;
}

const around = (largest: number): BinRange => ({ low: -largest, high: largest });

/** The distributions of neurons without a target input: the output is one step of recall, and the bins are hard. */
function afterOneStep({ network, bins }: Trained, patterns: Patterns): LayerJoints {
  const { neurons, count, values } = patterns, fields = fieldsOf(network, patterns), own = new Float64Array(count);
  /** Leaves a neuron's fields in `own`, and gives the largest of their sizes. */
  function gather(i: number): number {
    for (let p = 0; p < count; p++) own[p] = rounded(fields[p * neurons + i]);
    return largestMagnitude(own);
  }
  function* joints(): Generator<Joint> {
    for (let i = 0; i < neurons; i++) {
      const largest = gather(i), counts = new Float64Array(4 * bins);
      for (let p = 0; p < count; p++) {
        const field = own[p], t = Number(values[p * neurons + i] > 0);
        const y = field === 0 ? t : Number(field > 0);
        counts[4 * hardBin(field, largest, bins) + 2 * t + y]++;
      }
      yield normalised(counts);
    }
  }
  return { estimator: "recall", joints, ranges: () => Array.from({ length: neurons }, (_, i) => around(gather(i))) };
}

/** The distributions of neurons with a target input, as the kernel estimates them in training. */
function asInTraining({ kernel, binning, bins }: Trained, layer: Layer): LayerJoints {
  const { weights, patterns, activation } = layer, { count } = patterns, { length } = weights.target;
  const neuron = { activation, measure: "sx" } as const, estimator = { ...layer, binning, bins };
  // In float32 the total is off by up to 1e-6, and the measures rely on its being 1.
  const joints = (): IteratorObject<Joint> =>
    kernelFor(kernel, neuron, !!weights.context).joints(weights, estimator).map(normalised);
  function ranges(): BinRange[] {
    const fields = fieldsByNeuron(weights.recurrent, patterns);
    if (binning !== "hard") return new Array(length).fill(softRange(fields));
    return Array.from({ length }, (_, i) => around(largestMagnitude(fields.subarray(i * count, (i + 1) * count))));
  }
  const withContext = weights.context && (() => generalKernelOn(kernel, neuron).outcomes(weights, estimator));
  return { estimator: "training", joints, ranges, withContext };
}

/** Makes a function that picks the trial's `samples` from some patterns, at the same places for inputs and targets. */
function sampler({ samples, seed, patterns: { neurons, count } }: Trained): (patterns: Patterns) => Patterns {
  if (samples === 0 || samples >= count) return (patterns) => patterns;
  const places = drawIndices(seededRandom("samples", seed, neurons, count), count, samples);
  return (patterns) => pickPatterns(patterns, places);
}

/**
 * The distributions of the visible neurons, and then of any hidden ones. If the neurons had a target input in training,
 * it is there too, unless `atoms_from` is `recall`.
 */
export function layerJoints(trial: Trained): LayerJoints[] {
  const { network, patterns } = trial, sample = sampler(trial);
  const layers = optionalParameter(trial, "atoms_from") === "recall"
    ? []
    : representationOf(network).layers(network, patterns);
  if (layers.length === 0) return [afterOneStep(trial, sample(patterns))];
  return layers.map(({ patterns: inputs, targets = inputs, ...layer }) => {
    for (const [name, { count }] of Object.entries({ targets, contexts: inputs.context ?? targets })) {
      if (count === patterns.count) continue;
      throw new Error(`Cannot estimate atoms from ${patterns.count} patterns: the rule had ${count} ${name}`);
    }
    return asInTraining(trial, { ...layer, patterns: sample(inputs), targets: sample(targets) });
  });
}
