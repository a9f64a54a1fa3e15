/** One of `count` threads that meet, and the memory that they share for it. */
export interface Seat {
  readonly index: number;
  readonly count: number;
  /** How often any of them has arrived, or a negative number once one has failed. */
  readonly arrivals: Int32Array;
  /** Each one's lowest and highest field, for two rounds: the quickest may write the next before the slowest reads. */
  readonly extremes: Float32Array;
}

/** Waking from sleep can take longer than the others do, so a thread first watches for this many turns. */
const WATCHFUL_TURNS = 50_000;

const FAILED = -(2 ** 31);

/** The seats for one slice of epochs. */
export function seatsFor(count: number): Seat[] {
  const arrivals = new Int32Array(new SharedArrayBuffer(4));
  const extremes = new Float32Array(new SharedArrayBuffer(2 * count * 2 * 4));
  return Array.from({ length: count }, (_, index) => ({ index, count, arrivals, extremes }));
}

/** Returns once every thread has come to this round, counted from 1. It throws if one never will. */
export function meet({ count, arrivals }: Seat, round: number): void {
  const all = round * count;
  let seen = Atomics.add(arrivals, 0, 1) + 1;
  if (seen === all) Atomics.notify(arrivals, 0);
  for (let turn = 0; 0 <= seen && seen < all; turn++, seen = Atomics.load(arrivals, 0)) {
    if (turn > WATCHFUL_TURNS) Atomics.wait(arrivals, 0, seen);
  }
  if (seen < 0) throw new Error("Cannot train: another of its threads failed; fewer --workers need less memory");
}

/** Meets, and gives the extremes over all threads. */
export function sharedExtremes(seat: Seat, round: number, low: number, high: number): [number, number] {
  const { index, count, extremes } = seat, start = round % 2 * 2 * count;
  extremes[start + 2 * index] = low;
  extremes[start + 2 * index + 1] = high;
  meet(seat, round);
  for (let at = start; at < start + 2 * count; at += 2) {
    low = Math.min(low, extremes[at]);
    high = Math.max(high, extremes[at + 1]);
  }
  return [low, high];
}

/** Tells the others not to wait for this thread. */
export function withdraw({ arrivals }: Seat): void {
  Atomics.store(arrivals, 0, FAILED);
  Atomics.notify(arrivals, 0);
}
