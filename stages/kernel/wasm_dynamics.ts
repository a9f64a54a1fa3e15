import type { Patterns } from "../../datasets/patterns/patterns.ts";
import { floatsAt, fromBlocks, loadPatterns, padded, patternView, storeFloats, toBlocks } from "./wasm_memory.ts";
import * as wasm from "./kernel.wasm";

/** The fields Σ_j W_ij ξ_j^p, as a view in the kernel's own order. It is valid until the kernel is next used. */
function sumsOf(weights: Float32Array, patterns: Patterns): Float32Array {
  const neurons = weights.length / patterns.neurons;
  loadPatterns(patterns, { neurons });
  storeFloats(wasm.weightsAt(), toBlocks(weights, neurons));
  wasm.computeFields();
  return floatsAt(wasm.fieldsAt(), padded(neurons) * padded(patterns.count));
}

/** The fields Σ_j W_ij ξ_j^p, one row per neuron. Whole-number weights give exact fields up to 2²⁴. */
export function fieldsByNeuron(weights: Float32Array, patterns: Patterns): Float32Array {
  return fromBlocks(sumsOf(weights, patterns), weights.length / patterns.neurons, patterns.count);
}

/**
 * The fields Σ_j W_ij y_j + bias_i, one row per state. An element of 0 gives no input, as the mean of +1 and −1 would.
 */
export function fieldsByState(weights: Float32Array, states: Patterns, bias?: Float32Array): Float64Array {
  const { count, values } = states, neurons = weights.length / states.neurons;
  if (values.includes(0)) {
    const withUnknown = (sign: number): Float64Array =>
      fieldsByState(weights, { ...states, values: values.map((value) => value || sign) }, bias);
    const [on, off] = [withUnknown(1), withUnknown(-1)];
    return on.map((field, k) => (field + off[k]) / 2);
  }
  const sums = sumsOf(weights, states), fields = new Float64Array(count * neurons), stride = padded(count);
  const offsets = bias ?? new Float32Array(neurons);
  for (let p = 0; p < count; p++) {
    for (let i = 0; i < neurons; i++) fields[p * neurons + i] = sums[(i & ~3) * stride + 4 * p + (i & 3)] + offsets[i];
  }
  return fields;
}

/** Updates all neurons at once, from each cue, until a fixed point, a two-cycle or `maxSteps`. */
export function settleTogether(weights: Float32Array, bias: Float32Array, cues: Patterns, maxSteps: number): Patterns {
  loadPatterns(cues);
  storeFloats(wasm.weightsAt(), toBlocks(weights, cues.neurons));
  storeFloats(wasm.biasAt(), toBlocks(bias, cues.neurons, 1));
  wasm.settle(maxSteps);
  return { ...cues, values: patternView(cues.values.length).slice() };
}
