import type { Patterns } from "../../datasets/patterns/patterns.ts";
import { floatsAt, fromBlocks, loadPatterns, padded, storeFloats, toBlocks } from "./wasm_memory.ts";
import * as wasm from "./kernel.wasm";

/** A symmetric W, and each neuron's bias. */
interface FlowPoint {
  readonly weights: Float32Array;
  readonly bias: Float32Array;
}

/** Takes so many steps down the probability flow out of the patterns. assembly/flow.ts defines a step. */
export function descendFlow({ weights, bias }: FlowPoint, patterns: Patterns, steps: number, rate: number): FlowPoint {
  const { neurons } = patterns;
  loadPatterns(patterns);
  wasm.encodeTargets();
  storeFloats(wasm.weightsAt(), toBlocks(weights, neurons));
  storeFloats(wasm.biasAt(), toBlocks(bias, neurons, 1));
  wasm.descendFlow(steps, rate);
  return {
    weights: fromBlocks(floatsAt(wasm.weightsAt(), padded(neurons) * padded(neurons)), neurons, neurons),
    bias: floatsAt(wasm.biasAt(), neurons).slice(),
  };
}
