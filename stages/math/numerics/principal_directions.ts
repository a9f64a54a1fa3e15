import { type Patterns, transpose } from "../../../datasets/patterns/patterns.ts";
import { seededRandom } from "../../../datasets/patterns/random.ts";
import { signedProduct } from "./signed_product.ts";
import { addScaled, dot } from "./vectors.ts";

/** A unit vector u, and the mean of (u · ξ)² over the patterns. */
export interface Direction {
  readonly vector: Float64Array;
  readonly moment: number;
}

/** Enough power iterations for a direction whose moment stands out. Of nearly equal ones, they find a mixture. */
const ITERATIONS = 30;

/** A squared length below this is rounding error. */
const NEGLIGIBLE = 1e-12;

/**
 * The eigenvectors of the patterns' second moments, from the largest eigenvalue down, by power iteration. They are
 * orthogonal, and end with the patterns' span. No moment exceeds the largest eigenvalue, however few the iterations.
 */
export function* principalDirections(patterns: Patterns): Generator<Direction> {
  const [overInputs, overPatterns] = [signedProduct(patterns), signedProduct(transpose(patterns))];
  const random = seededRandom("directions"), found: Float64Array[] = [];
  while (found.length < patterns.neurons) {
    let vector = Float64Array.from({ length: patterns.neurons }, () => random() - 0.5);
    for (let left = ITERATIONS; left > 0; left--) {
      const image = overPatterns(overInputs(vector)).map((sum) => sum / patterns.count);
      for (const earlier of found) addScaled(image, -dot(earlier, image), earlier);
      const square = dot(image, image);
      if (square < NEGLIGIBLE) return;
      vector = image.map((value) => value / Math.sqrt(square));
    }
    const overlaps = overInputs(vector);
    found.push(vector);
    yield { vector, moment: dot(overlaps, overlaps) / patterns.count };
  }
}
