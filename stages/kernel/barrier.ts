/** One of `count` threads that wait for each other at a barrier, with the memory that they share for it. */
export interface BarrierMember {
  readonly index: number;
  readonly count: number;
  /** How often a thread has arrived at the barrier, or a negative number once one has failed. */
  readonly arrivals: Int32Array;
  /**
   * Each thread's lowest and highest field, for two rounds: the quickest may write the next before the slowest reads.
   */
  readonly extremes: Float32Array;
}

/** A waiting thread spins for this many turns before it sleeps, since waking up can take longer than the wait. */
const WATCHFUL_TURNS = 50_000;

const FAILED = -(2 ** 31);

/** A new barrier for one slice of epochs, as a member for each thread. */
export function barrierFor(count: number): BarrierMember[] {
  const arrivals = new Int32Array(new SharedArrayBuffer(4));
  const extremes = new Float32Array(new SharedArrayBuffer(2 * count * 2 * 4));
  return Array.from({ length: count }, (_, index) => ({ index, count, arrivals, extremes }));
}

/** Returns once every thread has come to this round, counted from 1. It throws if one never will. */
export function waitAtBarrier({ count, arrivals }: BarrierMember, round: number): void {
  const all = round * count;
  let seen = Atomics.add(arrivals, 0, 1) + 1;
  if (seen === all) Atomics.notify(arrivals, 0);
  for (let turn = 0; 0 <= seen && seen < all; turn++, seen = Atomics.load(arrivals, 0)) {
    if (turn > WATCHFUL_TURNS) Atomics.wait(arrivals, 0, seen);
  }
  if (seen < 0) throw new Error("Cannot train: another of its threads failed; fewer --workers need less memory");
}

/** Waits at the barrier, and gives the lowest and highest field over all threads. */
export function sharedExtremes(member: BarrierMember, round: number, low: number, high: number): [number, number] {
  const { index, count, extremes } = member, start = round % 2 * 2 * count;
  extremes[start + 2 * index] = low;
  extremes[start + 2 * index + 1] = high;
  waitAtBarrier(member, round);
  for (let at = start; at < start + 2 * count; at += 2) {
    low = Math.min(low, extremes[at]);
    high = Math.max(high, extremes[at + 1]);
  }
  return [low, high];
}

/** Tells the other threads that this one has failed, so that they do not wait for it. */
export function breakBarrier({ arrivals }: BarrierMember): void {
  Atomics.store(arrivals, 0, FAILED);
  Atomics.notify(arrivals, 0);
}
