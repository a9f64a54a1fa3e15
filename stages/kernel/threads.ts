// One network on several threads. Its neurons learn independently, so each thread takes some of them through a slice of
// epochs. Only soft bins tie them together: each epoch, their range is that of the whole network's fields.
// A change after each step does too, since it sees all the weights.

import { sizeOf, type Threads, type Wiring } from "./kernel.ts";

/** The fewest neurons for each thread. */
const LEAST_NEURONS = 16;

/**
 * The least N²m for each thread: about half a millisecond of an epoch, against some tens of microseconds at a barrier.
 */
const LEAST_WORK = 1e7;

/** How many threads can keep busy with these neurons. */
export function usefulThreads(wiring: Wiring): number {
  const { neurons, inputs, count } = sizeOf(wiring);
  return Math.max(1, Math.min(Math.floor(neurons * inputs * count / LEAST_WORK), Math.ceil(neurons / LEAST_NEURONS)));
}

/** How many threads should train these neurons now: as many as are useful, up to the cores that are free. */
export function threadsFor(wiring: Wiring, threads?: Threads): number {
  return Math.min(usefulThreads(wiring), threads?.cores ?? 1);
}

/** Whether a thread can be started on this module of hopflow's. Not every program may read hopflow's files. */
export function mayStartThread(module: URL): boolean {
  return module.protocol !== "file:" || Deno.permissions.querySync({ name: "read", path: module }).state === "granted";
}
