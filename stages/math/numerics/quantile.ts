/** A sorted copy of the values. If one is NaN, all become NaN, and so does every quantile. */
export function ascending(values: ArrayLike<number>): Float64Array {
  const sorted = Float64Array.from(values).sort();
  return Number.isNaN(sorted.at(-1)) ? sorted.fill(NaN) : sorted;
}

/** The value below which this share of the values lies. It interpolates between ranks, as NumPy and R do. */
export function quantile(sorted: Float64Array, share: number): number {
  const rank = share * (sorted.length - 1);
  const [below, above] = [sorted[Math.floor(rank)], sorted[Math.ceil(rank)]];
  return below === above ? below : below + (above - below) * (rank % 1);
}

/** The middle value, or the mean of the two middle ones. */
export function median(values: ArrayLike<number>): number {
  return quantile(ascending(values), 0.5);
}
