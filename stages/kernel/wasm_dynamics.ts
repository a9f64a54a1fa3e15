import type { Patterns } from "../../datasets/patterns.ts";
import * as wasm from "./kernel.wasm";
import { floatsAt, fromBlocks, loadPatterns, padded, patternView, storeFloats, toBlocks } from "./wasm_memory.ts";

/** The fields Σ_j W_ij ξ_j^p, one row per neuron. Whole-number weights give exact fields up to 2²⁴. */
export function fieldsOf(weights: Float32Array, patterns: Patterns): Float32Array {
  const { count } = patterns, neurons = weights.length / patterns.neurons;
  loadPatterns(patterns, { neurons });
  storeFloats(wasm.weightsAt(), toBlocks(weights, neurons));
  wasm.computeFields();
  return fromBlocks(floatsAt(wasm.fieldsAt(), padded(neurons) * padded(count)), neurons, count);
}

/** Updates all neurons at once, from each cue, until a fixed point, a two-cycle or `maxSteps`. */
export function settleTogether(weights: Float32Array, bias: Float32Array, cues: Patterns, maxSteps: number): Patterns {
  loadPatterns(cues);
  storeFloats(wasm.weightsAt(), toBlocks(weights, cues.neurons));
  storeFloats(wasm.biasAt(), toBlocks(bias, cues.neurons, 1));
  wasm.settle(maxSteps);
  return { ...cues, values: patternView(cues.values.length).slice() };
}
