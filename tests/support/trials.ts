import { lastValueFrom, toArray } from "rxjs";
import { grid, patternsFor } from "hopflow";

export const collect = (stream$) => lastValueFrom(stream$.pipe(toArray()));

/** One trial with its patterns. */
export function patterned(spec) {
  const [trial] = grid(spec);
  return { ...trial, patterns: patternsFor(trial) };
}

export const rowsOf = ({ neurons, count, values }) =>
  Array.from({ length: count }, (_, p) => [...values.subarray(p * neurons, (p + 1) * neurons)]);

export const weightRows = ({ neurons, weights }) => rowsOf({ neurons, count: neurons, values: weights });

export const dot = (a, b) => a.reduce((sum, value, k) => sum + value * b[k], 0);

/** ξ_i (r_i + bias_i), by neuron and pattern. */
export const alignments = ({ network, patterns }) =>
  weightRows(network).map((w, i) => rowsOf(patterns).map((xi) => xi[i] * (dot(w, xi) + network.bias[i])));

/** Options that make a property test quick, and the same on every run. */
export const SEEDED = { seed: 1, numRuns: 100 };
