// Stores the first 60 digits in 64 neurons by five rules, and recalls them from three kinds of damage. Each line has
// the rule, the update, the fixed points, and the mean cosine from 3 flips, from 6 and from an unknown lower quarter.
//
//   deno run -RWE docs/examples/digits.ts

import { fixedPoints, readDataset, recallCues, seededRandom, store, type StoredNetwork } from "hopflow";

const { patterns } = await readDataset("digits", { first: 60 });
const pixels = Array.from({ length: 64 }, (_, i) => i);

/** What to multiply each pixel of one cue by. */
type Damage = (random: () => number) => number[];
const flips = (count: number): Damage => (random) => {
  const chosen = new Set<number>();
  while (chosen.size < count) chosen.add(Math.floor(64 * random()));
  return pixels.map((i) => chosen.has(i) ? -1 : 1);
};
const lowerQuarter: Damage = () => pixels.map((i) => i < 48 ? 1 : 0);

function meanCosine(stored: StoredNetwork, damage: Damage, update: "sequential" | "synchronous"): string {
  let sum = 0;
  for (let seed = 0; seed < 200; seed++) {
    const random = seededRandom("damage", seed), factors = Array.from({ length: 60 }, () => damage(random)).flat();
    const cues = { ...patterns, values: patterns.values.map((value, k) => value * factors[k]) };
    const { values } = recallCues(stored, { patterns: cues }, update).patterns;
    values.forEach((value, k) => sum += value * patterns.values[k]);
  }
  return (sum / (200 * 60 * 64)).toFixed(3);
}

for (const rule of ["robust", "redundancy", "pseudo-inverse", "mpf", "hebbian"]) {
  const stored = await store(patterns, { rule });
  for (const update of ["sequential", "synchronous"] as const) {
    const cosines = [flips(3), flips(6), lowerQuarter].map((damage) => meanCosine(stored, damage, update));
    console.log([rule, update, fixedPoints(stored).filter(Boolean).length, ...cosines].join(" | "));
  }
}
