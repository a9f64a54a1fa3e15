/** Values in their bins. */
interface Binned {
  /** From 1, and NaN for a value that is NaN. */
  readonly bins: Float64Array;
  /** The least value in each bin that has any. */
  readonly starts: readonly number[];
}

/** Sorts values into `count` bins of equal weight, as nearly as can be without parting equal values. */
export function equalBins(values: readonly number[], weights: readonly number[], count: number): Binned {
  const weightOf = new Map<number, number>();
  values.forEach((value, k) => Number.isNaN(value) || weightOf.set(value, (weightOf.get(value) ?? 0) + weights[k]));
  const total = weightOf.values().reduce((sum, weight) => sum + weight, 0);
  const binOf = new Map<number, number>(), starts: number[] = [];
  let below = 0, last = -1;
  for (const value of Float64Array.from(weightOf.keys()).sort()) {
    // Equal values go where the middle one of them would.
    const weight = weightOf.get(value) ?? 0,
      place = Math.min(count - 1, Math.floor(count * (below + weight / 2) / total));
    if (place > last) starts.push(value);
    binOf.set(value, starts.length);
    [below, last] = [below + weight, place];
  }
  return { bins: Float64Array.from(values, (value) => binOf.get(value) ?? NaN), starts };
}
