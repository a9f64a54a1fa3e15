import type { Shape } from "../patterns/shape.ts";

/** For each new pixel along one axis, the old ones that it covers and by how much. The shares sum to `from`. */
function coverage(from: number, to: number): (readonly [pixel: number, share: number])[][] {
  return Array.from({ length: to }, (_, k) => {
    // In units of which an old pixel has `to` and a new one `from`, so that nothing is rounded.
    const [start, end] = [k * from, (k + 1) * from], first = Math.floor(start / to);
    return Array.from({ length: Math.ceil(end / to) - first }, (_, j) => {
      const pixel = first + j;
      return [pixel, Math.min(end, (pixel + 1) * to) - Math.max(start, pixel * to)] as const;
    });
  });
}

/** An image in which each pixel counts by a weight from 0 to 1. Without weights, all count in full. */
export interface Weighted {
  readonly values: ArrayLike<number>;
  readonly weights?: ArrayLike<number>;
}

/** An image at another size. Each new pixel is the mean of the area that it covers, and has that area's mean weight. */
export function resample({ values, weights }: Weighted, from: Shape, to: Shape): Required<Weighted> {
  const across = coverage(from.width, to.width), down = coverage(from.height, to.height);
  const means = new Float64Array(to.width * to.height), meanWeights = new Float32Array(means.length);
  for (let k = 0; k < means.length; k++) {
    let sum = 0, total = 0;
    for (const [y, high] of down[Math.floor(k / to.width)]) {
      for (const [x, wide] of across[k % to.width]) {
        const pixel = y * from.width + x, weight = high * wide * (weights?.[pixel] ?? 1);
        if (weight === 0) continue;
        sum += weight * values[pixel];
        total += weight;
      }
    }
    means[k] = total > 0 ? sum / total : 0;
    meanWeights[k] = total / (from.width * from.height);
  }
  return { values: means, weights: meanWeights };
}
