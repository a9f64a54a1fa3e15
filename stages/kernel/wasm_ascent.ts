import { ascendPart } from "./ascend_part.ts";
import {
  type Ascent,
  type Blocks,
  type Epoch,
  type Objective,
  type Precision,
  sizeOf,
  type Threads,
  type Training,
  type Weights,
} from "./kernel.ts";
import { barrierFor } from "./barrier.ts";
import { plainObjective, plainTraining } from "./plain_data.ts";
import { threadsFor, usefulThreads } from "./threads.ts";
import { pack, padded, PANELS, unpack } from "./wasm_memory.ts";

/** The blocks of part `index` of `count`. Each has whole panels, and none has more than the first. */
function blocksOf(neurons: number, panel: number, index: number, count: number): Blocks {
  const panels = Math.ceil(neurons / panel);
  const edge = (k: number): number => Math.min(Math.ceil(panels * k / count) * panel, padded(neurons)) / 4;
  return [edge(index), edge(index + 1)];
}

/** A copy of some epochs with their flips in shared memory, which is sent to a thread without being copied. */
function inSharedMemory(epochs: readonly Epoch[]): Epoch[] {
  const total = epochs.reduce((sum, { flipped = [] }) => sum + flipped.length, 0);
  const all = new Uint32Array(new SharedArrayBuffer(4 * total));
  let used = 0;
  return epochs.map(({ flipped = [], ...epoch }) => {
    all.set(flipped, used);
    return { ...epoch, flipped: all.subarray(used, used += flipped.length) };
  });
}

/** Whether this thread is training. If a user's change then starts another training, the helper threads are busy. */
let isAscending = false;

/** The ascent in WebAssembly. Each slice of epochs is dealt out afresh, among the threads that are there by then. */
export function wasmAscent(
  precision: Precision,
  start: Weights,
  given: Objective,
  course: Training,
  offered?: Threads,
): Ascent {
  const { neurons, inputs } = sizeOf(given), { afterStep } = course;
  const threads = isAscending ? undefined : offered;
  const Memory = threads && usefulThreads(given) > 1 ? SharedArrayBuffer : ArrayBuffer;
  const floats = (length: number): Float32Array => new Float32Array(new Memory(4 * length));
  const first = pack(start), state = Array.from({ length: 3 }, () => floats(first.length));
  state[0].set(first);
  const objective = plainObjective(given, Memory), training = plainTraining(course);
  const matrix = afterStep && floats(neurons * inputs);

  let done = 0;
  return (epochs) => {
    const wanted = Math.min(threadsFor(given, threads), Math.ceil(neurons / PANELS[precision]));
    const count = 1 + (threads?.enlist(wanted - 1) ?? 0);
    const slice = {
      precision,
      objective,
      training,
      state,
      matrix,
      done,
      epochs: count > 1 ? inSharedMemory([...epochs]) : epochs,
    };
    const members = count > 1 ? barrierFor(count) : [undefined];
    const [own, ...others] = members.map((member, index) => ({
      ...slice,
      member,
      blocks: blocksOf(neurons, PANELS[precision], index, count),
    }));
    others.forEach((part, thread) => threads?.send(thread, part));
    const wasAscending = isAscending;
    try {
      isAscending = true;
      done = ascendPart(own, afterStep);
    } finally {
      isAscending = wasAscending;
    }
    return unpack(state[0], neurons, inputs);
  };
}
