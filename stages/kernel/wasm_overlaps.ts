import { patternAt, type Patterns } from "../../datasets/patterns/patterns.ts";
import { reserve } from "./wasm_memory.ts";
import * as wasm from "./kernel.wasm";

/** A state's dot product with each pattern, and the largest of them. */
export interface Overlaps {
  readonly overlaps: Int32Array;
  readonly largest: number;
}

/**
 * Calls `visit` with each state, its overlaps with the patterns, and its index. An element of a state may be 0. The
 * overlaps lie in the kernel's memory, so `visit` must neither keep them nor use the kernel.
 */
export function visitOverlaps(
  patterns: Patterns,
  states: Patterns,
  visit: (state: Int8Array, found: Overlaps, index: number) => void,
): void {
  const { neurons, count, values } = patterns, row = 8 * Math.ceil(neurons / 64);
  const [bytes, packed, on, unknown, out] = reserve(values.length, count * row, row, row, 4 * count);
  const given = new Int8Array(wasm.memory.buffer, bytes, values.length);
  const overlaps = new Int32Array(wasm.memory.buffer, out, count);
  given.set(values);
  wasm.packRows(bytes, count, neurons, 1, packed);
  for (let index = 0; index < states.count; index++) {
    const state = patternAt(states, index);
    given.set(state);
    wasm.packRows(bytes, 1, neurons, 1, on);
    wasm.packRows(bytes, 1, neurons, 0, unknown);
    visit(state, { overlaps, largest: wasm.overlaps(on, unknown, packed, count, neurons, out) }, index);
  }
}

/** One state's dot product with each pattern, in an array of its own. */
export function overlapsWith(patterns: Patterns, state: ArrayLike<number>): Int32Array {
  const copy = new Int32Array(patterns.count);
  visitOverlaps(patterns, { neurons: state.length, count: 1, values: Int8Array.from(state) }, (_, { overlaps }) => {
    copy.set(overlaps);
  });
  return copy;
}
