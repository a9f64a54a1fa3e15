import { deepEqual, equal } from "node:assert/strict";
import { drawIndices, normal, seededRandom, xoshiro } from "../../../datasets/patterns/random.ts";
import { close } from "../../support/close.ts";

const mean = (length, draw) => Array.from({ length }, draw).reduce((a, b) => a + b) / length;

Deno.test("xoshiro gives the sequence of the algorithm in C's unsigned arithmetic", () => {
  const random = xoshiro(1, 2, 3, 4);
  deepEqual(Array.from({ length: 8 }, () => random() * 2 ** 32), [
    11520,
    0,
    5927040,
    70819200,
    2031721883,
    1637235492,
    1287239034,
    3734860849,
  ]);
});

Deno.test("streams of neighbouring seeds are uniform and uncorrelated from their first number", () => {
  const first = (seed) => seededRandom("patterns", seed)() - 0.5;
  // Five standard errors.
  close(mean(20_000, (_, seed) => first(seed)), 0, 5 * Math.sqrt(1 / 12 / 20_000));
  close(mean(20_000, (_, seed) => first(seed) * first(seed + 1)), 0, 5 / 12 / Math.sqrt(20_000));
});

Deno.test("normal numbers have the moments 0, 1 and 3", () => {
  const random = seededRandom("moments");
  for (const [power, moment, variance] of [[1, 0, 1], [2, 1, 2], [4, 3, 96]]) {
    close(mean(100_000, () => normal(random) ** power), moment, 5 * Math.sqrt(variance / 100_000));
  }
});

Deno.test("every ordered pair of distinct indices is drawn equally often", () => {
  const random = seededRandom("pairs");
  const draws = Map.groupBy(Array.from({ length: 12_000 }, () => drawIndices(random, 4, 2).join()), String);
  equal(draws.size, 12);
  for (const same of draws.values()) close(same.length, 1000, 5 * Math.sqrt(1000));
});
