import { MOST_DAMPED, type Training } from "./kernel.ts";

/**
 * A training's damped directions as [input][direction], and each input's pace, as WebAssembly and the shaders read
 * them. Directions that it lacks are 0, and paces 1.
 */
export function dampingFloats(
  { damped = [], paces }: Training,
  inputs: number,
): Record<"directions" | "paces", Float32Array<ArrayBuffer>> {
  const floats = { directions: new Float32Array(inputs * MOST_DAMPED), paces: new Float32Array(inputs).fill(1) };
  damped.forEach((vector, k) => vector.forEach((value, j) => floats.directions[j * MOST_DAMPED + k] = value));
  floats.paces.set(paces ?? []);
  return floats;
}
