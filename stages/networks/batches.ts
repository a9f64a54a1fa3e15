import type { Patterns } from "../../datasets/patterns/patterns.ts";

/** The fields of so many states take 80 MB in the largest network or hidden layer. */
const BATCH = 1024;

/** Yields views of the states, a batch at a time, so that their fields need no memory that grows with their number. */
export function* inBatches({ neurons, count, values }: Patterns): Generator<Patterns> {
  for (let first = 0; first < count; first += BATCH) {
    const end = Math.min(count, first + BATCH);
    yield { neurons, count: end - first, values: values.subarray(first * neurons, end * neurons) };
  }
}
