import { ascendPart } from "./ascend_part.ts";
import type { Ascent, Blocks, Epoch, Objective, Threads, Training, Weights } from "./kernel.ts";
import { seatsFor } from "./meeting.ts";
import { PANEL, threadsFor, usefulThreads } from "./threads.ts";
import { pack, padded, unpack } from "./wasm_memory.ts";

/** The blocks of part `index` of `count`. Each has whole panels, and none has more than the first. */
function blocksOf(neurons: number, index: number, count: number): Blocks {
  const panels = Math.ceil(neurons / PANEL);
  const edge = (k: number): number => Math.min(Math.ceil(panels * k / count) * PANEL, padded(neurons)) / 4;
  return [edge(index), edge(index + 1)];
}

/** The same epochs with their flips in shared memory, which is sent without being copied. */
function inSharedMemory(epochs: readonly Epoch[]): Epoch[] {
  const total = epochs.reduce((sum, { flipped = [] }) => sum + flipped.length, 0);
  const all = new Uint32Array(new SharedArrayBuffer(4 * total));
  let used = 0;
  return epochs.map(({ flipped = [], ...epoch }) => {
    all.set(flipped, used);
    return { ...epoch, flipped: all.subarray(used, used += flipped.length) };
  });
}

/** The fast kernel's ascent. Each slice of epochs is dealt out afresh, among the threads that are there by then. */
export function wasmAscent(start: Weights, given: Objective, course: Training, threads?: Threads): Ascent {
  const { patterns, binning, bins, coefficients, gradient } = given, { neurons } = patterns;
  const { optimizer, betas, train_target_weight, damped } = course;
  const Memory = threads && usefulThreads(patterns) > 1 ? SharedArrayBuffer : ArrayBuffer;
  const values = new Int8Array(new Memory(patterns.values.length)), first = pack(start);
  const state = Array.from({ length: 3 }, () => new Float32Array(new Memory(first.byteLength)));
  values.set(patterns.values);
  state[0].set(first);
  // What was given may be a whole trial and a whole course, whose functions no other thread could be sent.
  const objective = { patterns: { neurons, count: patterns.count, values }, binning, bins, coefficients, gradient };
  const training = { optimizer, betas, train_target_weight, damped };

  let done = 0;
  return (epochs) => {
    const count = 1 + (threads?.enlist(threadsFor(patterns, threads) - 1) ?? 0);
    const slice = { objective, training, state, done, epochs: count > 1 ? inSharedMemory([...epochs]) : epochs };
    const seats = count > 1 ? seatsFor(count) : [undefined];
    const [own, ...others] = seats.map((seat, index) => ({ ...slice, seat, blocks: blocksOf(neurons, index, count) }));
    others.forEach((part, thread) => threads?.send(thread, part));
    done = ascendPart(own);
    return unpack(state[0], neurons);
  };
}
