// One network on several threads. Its neurons learn independently, so each thread takes some of them through a slice of
// epochs. Only soft bins tie them together: each epoch, their range is that of the whole network's fields.

import type { Patterns } from "../../datasets/patterns.ts";
import type { Epoch, Objective, Training } from "./kernel.ts";
import type { Seat } from "./meeting.ts";
import type { Blocks } from "./wasm_memory.ts";

/** One thread's share of a slice of epochs. It is plain data, and what is large in it is shared memory. */
export interface Part {
  readonly objective: Objective;
  readonly training: Training;
  /** The whole network's weights and Adam's two moments, each as `pack` gives them. They are changed in place. */
  readonly state: readonly Float32Array[];
  /** The epochs before these. */
  readonly done: number;
  readonly epochs: Iterable<Epoch>;
  readonly blocks: Blocks;
  /** Its place among the threads, unless it works alone. */
  readonly seat?: Seat;
}

/** The threads that a training may use. Whoever runs the trial starts and ends them. */
export interface Threads {
  /** How many may work at this moment, the training's own among them. */
  readonly cores: number;
  /** Starts up to so many other threads, and says without waiting how many of the first of them can take work. */
  enlist(wanted: number): number;
  /** Has one of those, counted from 0, call `ascendPart`. */
  send(thread: number, part: Part): void;
}

/** Where a trial carries them. No column of a user's stage can have this name. */
export const THREADS: unique symbol = Symbol("threads");

/** A trial that may use other threads. */
export interface Threaded {
  readonly [THREADS]?: Threads;
}

/** The neurons that the kernel's products take at once. No thread gets a part of that. */
export const PANEL = 16;

/** The least N²m for each thread: about half a millisecond of an epoch, against some tens of microseconds to meet. */
const LEAST_WORK = 1e7;

/** How many threads can keep busy with these patterns. */
export function usefulThreads({ neurons, count }: Patterns): number {
  return Math.max(1, Math.min(Math.floor(neurons * neurons * count / LEAST_WORK), Math.ceil(neurons / PANEL)));
}

/** How many of those may work now. */
export function threadsFor(patterns: Patterns, threads?: Threads): number {
  return Math.min(usefulThreads(patterns), threads?.cores ?? 1);
}
