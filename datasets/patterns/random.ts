import type { z } from "zod";
import { whole } from "../base/schemas.ts";

/** Draws the next number of a stream, uniform on [0, 1). */
export type Random = () => number;

/** The schema of a seed. */
export const SEED: z.ZodDefault<z.ZodNumber> = whole(0, Number.MAX_SAFE_INTEGER).default(0);

const rotate = (x: number, bits: number): number => x << bits | x >>> 32 - bits;

/** MurmurHash3's finaliser, in which every input bit reaches every output bit. */
function avalanche(x: number): number {
  x = Math.imul(x ^ x >>> 16, 0x85ebca6b);
  x = Math.imul(x ^ x >>> 13, 0xc2b2ae35);
  return x ^ x >>> 16;
}

/** xoshiro128** (Blackman and Vigna, 2021). It is here, not in a dependency, so that no upgrade changes a result. */
export function xoshiro(a: number, b: number, c: number, d: number): Random {
  const state = Int32Array.of(a, b, c, d);
  return () => {
    const result = Math.imul(rotate(Math.imul(state[1], 5), 7), 9);
    const shifted = state[1] << 9;
    state[2] ^= state[0];
    state[3] ^= state[1];
    state[1] ^= state[2];
    state[0] ^= state[3];
    state[2] ^= shifted;
    state[3] = rotate(state[3], 11);
    return (result >>> 0) / 2 ** 32;
  };
}

/**
 * The stream of random numbers that a key names. Give each use its own key, and none can disturb another.
 *
 * ```ts
 * import { equal, notEqual } from "node:assert/strict";
 *
 * equal(seededRandom("noise", 7)(), seededRandom("noise", 7)());
 * notEqual(seededRandom("noise", 7)(), seededRandom("noise", 8)());
 * ```
 */
export function seededRandom(...key: readonly (string | number)[]): Random {
  const bytes = new TextEncoder().encode(JSON.stringify(key));
  const word = (salt: number): number => bytes.reduce((hash, byte) => avalanche(hash + byte), avalanche(salt));
  return xoshiro(word(1), word(2), word(3), word(4));
}

/** A standard normal number, by the Box–Muller transform. */
export function normal(random: Random): number {
  return Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
}

/** `count` distinct indices below `size`: the start of a Fisher–Yates shuffle, so a larger count extends a smaller. */
export function drawIndices(random: Random, size: number, count: number): Uint32Array {
  const indices = new Uint32Array(size);
  for (let k = 0; k < size; k++) indices[k] = k;
  for (let k = 0; k < count; k++) {
    const other = k + Math.floor(random() * (size - k)), drawn = indices[other];
    indices[other] = indices[k];
    indices[k] = drawn;
  }
  return indices.subarray(0, count);
}
