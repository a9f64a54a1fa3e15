import type { Random } from "../../../datasets/patterns/random.ts";

/**
 * The indices below `size` that are hit, if each is with this probability. The gaps between them are geometric, so it
 * takes one random number for each hit and none for a miss.
 */
export function drawFlips(random: Random, size: number, probability: number): number[] {
  const hits: number[] = [];
  if (probability === 0) return hits;
  if (!(probability > 0 && probability <= 1)) {
    throw new RangeError(`Cannot flip cues with the probability ${probability}`);
  }
  const perLog = 1 / Math.log1p(-probability);
  const gap = (): number => Math.floor(Math.log(1 - random()) * perLog);
  for (let index = gap(); index < size; index += 1 + gap()) hits.push(index);
  return hits;
}
