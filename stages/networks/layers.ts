import { patternAt, type Patterns } from "../../datasets/patterns/patterns.ts";
import type { Weights, Wiring } from "../kernel/kernel.ts";

/** Neurons that had a target input in training, with their inputs and targets as they were then. */
export interface Layer extends Wiring {
  readonly weights: Weights<Float32Array>;
}

/** Gives a network's layers, from the patterns that it was trained on: the visible one, and then any hidden one. */
export type Layers = (patterns: Patterns) => readonly Layer[];

/** Each pattern of all the parts, joined end to end, and then a +1 whose weight is the bias. */
export function withBiasInput(...parts: readonly Patterns[]): Patterns {
  const [{ count }] = parts, neurons = parts.reduce((sum, part) => sum + part.neurons, 1);
  const values = new Int8Array(count * neurons).fill(1);
  let start = 0;
  for (const part of parts) {
    for (let p = 0; p < count; p++) values.set(patternAt(part, p), p * neurons + start);
    start += part.neurons;
  }
  return { neurons, count, values };
}
