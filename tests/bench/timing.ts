import process from "node:process";
import { grid, type Patterned, patternsFor, type Row, type Spec } from "hopflow";
import { median } from "../../stages/math/numerics/quantile.ts";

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

/** The processor's time for some work, in all threads of this process. */
export function cpuMilliseconds(work: () => unknown): number {
  const start = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}

/** A network of more than 100 neurons gets fewer epochs. The first epochs are the dearest, so that is against it. */
export function epochsAt(neurons: number, epochs: number): number {
  return Math.ceil(epochs * Math.max(0.1, Math.min(1, 100 / neurons) ** 2) * Math.min(1, 1000 / neurons) ** 3);
}

/** The results of each rival over some rounds. They take turns, so that a slow minute hits them all. */
export async function inTurns<T>(rounds: number, rivals: readonly (() => Promise<T>)[]): Promise<T[][]> {
  const results = rivals.map((): T[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [k, rival] of rivals.entries()) results[k].push(await rival());
  }
  return results;
}

/** The median of the rounds' ratios under this name, and their range. */
export function ratios(name: string, above: readonly number[], below: readonly number[]): Row {
  const each = above.map((value, round) => value / below[round]);
  return { [name]: median(each), from: Math.min(...each), to: Math.max(...each) };
}
