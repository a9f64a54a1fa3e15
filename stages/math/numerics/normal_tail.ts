/** φ(x), the density of the standard normal distribution. */
export const normalDensity = (x: number): number => Math.exp(-x * x / 2) / Math.sqrt(2 * Math.PI);

/** The terms of either expansion of the tail. The series serves below `SERIES_END`, and the fraction above it. */
const TERMS = 100, SERIES_END = 2.5;

/** P(z > x), which keeps its relative accuracy far out: by a Taylor series near 0, and by Laplace's fraction beyond. */
export function normalTail(x: number): number {
  if (x < 0) return 1 - normalTail(-x);
  let nested = 0;
  if (x < SERIES_END) {
    for (let k = TERMS; k > 0; k--) nested = x * x / (2 * k + 1) * (1 + nested);
    return 0.5 - normalDensity(x) * x * (1 + nested);
  }
  for (let k = TERMS; k > 0; k--) nested = k / (x + nested);
  return normalDensity(x) / (x + nested);
}
