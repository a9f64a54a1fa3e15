import { grid, type Patterned, patternsFor, type Spec } from "hopflow";

/** The load of the benchmarks: that at which the paper's rule just stores. */
export const LOAD = 1.6;

/** A trial with its patterns: by default of `redundancy`, at N = 100 and that load. */
export function benchTrial(spec: Partial<Spec>): Patterned {
  const [trial] = grid({ load: LOAD, ...spec });
  return { ...trial, patterns: patternsFor(trial) };
}

/** The mean time of some work. */
export function milliseconds(work: () => unknown, repeats = 1): number {
  const start = performance.now();
  for (let left = repeats; left > 0; left--) work();
  return (performance.now() - start) / repeats;
}
