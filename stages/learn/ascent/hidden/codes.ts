// A hidden neuron needs a target. Each pattern gets a code: the few hidden neurons that are to fire for it. The neurons
// compete for the patterns, so that each ends with a handful that resemble each other. Those are then easy for it to
// tell from the rest, and it tells the visible neurons much about each.

import { checked } from "../../../../datasets/base/checked.ts";
import { LIMITS } from "../../../../datasets/base/limits.ts";
import { whole } from "../../../../datasets/base/schemas.ts";
import { neuronMeans, patternAt, type Patterns, pickPatterns } from "../../../../datasets/patterns/patterns.ts";
import { normal, type Random, seededRandom } from "../../../../datasets/patterns/random.ts";
import { fieldsByState } from "../../../kernel/wasm_dynamics.ts";
import { dot } from "../../../math/numerics/vectors.ts";
import { winnersOf } from "../../../networks/winners.ts";
import type { Patterned } from "../../../trial/generate_patterns.ts";

const ROUNDS = 100;

/**
 * The noise on the scores falls from this deviation to 0 over this share of the rounds. A score's own deviation is 1.
 */
const FIRST_NOISE = 1, NOISY_SHARE = 0.8;

/**
 * How far a neuron's scores fall in a round for each fair share of the patterns that it wins, so that none wins all.
 */
const HANDICAP = 0.3;

/** At most 4 hidden neurons fire, and at most one in 10: the more that fire, the sooner a flip changes the code. */
const MOST_ACTIVE = 4, SPARSENESS = 10;

/** How many runners-up may take the last place in a code that another pattern has already. */
const SUBSTITUTES = 8;

/** For each pattern, the state of each hidden neuron, of which `active` are +1. */
export interface Codes {
  readonly codes: Patterns;
  readonly active: number;
}

/** The first of each group of equal patterns, and for each pattern the number of its group. */
function withoutRepeats(patterns: Patterns): { distinct: Patterns; groups: number[] } {
  const text = new TextDecoder("latin1"), numbers = new Map<string, number>(), firsts: number[] = [];
  const groups = Array.from({ length: patterns.count }, (_, p) => {
    const key = text.decode(patternAt(patterns, p)), group = numbers.get(key) ?? firsts.push(p) - 1;
    numbers.set(key, group);
    return group;
  });
  return { distinct: pickPatterns(patterns, firsts), groups };
}

/**
 * Each neuron's prototype: the sum of the centred patterns that it has won. One that has won none starts again from
 * any pattern. On correlated patterns, a few neurons would otherwise end with them all.
 */
function prototypesOf(patterns: Patterns, means: Float64Array, won: readonly number[][], random: Random): Float32Array {
  const { neurons, count, values } = patterns, sums = new Float32Array(won.length * neurons);
  won.forEach((own, h) => {
    for (const p of own.length > 0 ? own : [Math.floor(random() * count)]) {
      for (let i = 0; i < neurons; i++) sums[h * neurons + i] += values[p * neurons + i] - means[i];
    }
  });
  return sums;
}

/** Scales each prototype to length 1, and gives the bias that centres its input. */
function normalise(prototypes: Float32Array, means: Float64Array): Float32Array {
  const { length: neurons } = means, centre = Float32Array.from(means);
  return Float32Array.from({ length: prototypes.length / neurons }, (_, h) => {
    const own = prototypes.subarray(h * neurons, (h + 1) * neurons), length = Math.sqrt(dot(own, own)) || 1;
    for (let i = 0; i < neurons; i++) own[i] /= length;
    return -dot(own, centre);
  });
}

/** For each pattern, its `active` winners and then its runners-up. */
function compete(patterns: Patterns, hidden: number, active: number, random: Random): Int32Array[] {
  const { neurons, count } = patterns, means = neuronMeans(patterns), handicaps = new Float64Array(hidden);
  let prototypes: Float32Array = Float32Array.from({ length: hidden * neurons }, () => normal(random));
  for (let round = 1;; round++) {
    const bias = normalise(prototypes, means).map((centring, h) => centring - handicaps[h]);
    const scores = fieldsByState(prototypes, patterns, bias);
    const spread = Math.sqrt(12) * FIRST_NOISE * (1 - round / (NOISY_SHARE * ROUNDS));
    for (let k = 0; spread > 0 && k < scores.length; k++) scores[k] += spread * (random() - 0.5);
    const best = (places: number): Int32Array[] =>
      Array.from({ length: count }, (_, p) => winnersOf(scores.subarray(p * hidden, (p + 1) * hidden), places));
    if (round === ROUNDS) return best(Math.min(hidden, active + SUBSTITUTES));

    const won = Array.from({ length: hidden }, (): number[] => []);
    best(active).forEach((winners, p) => winners.forEach((h) => won[h].push(p)));
    won.forEach(({ length }, h) => handicaps[h] += HANDICAP * length * hidden / (count * active));
    prototypes = prototypesOf(patterns, means, won, random);
  }
}

/**
 * Each pattern's code, from its ranking of the hidden neurons. Near twins have the same winners, so the later one gives
 * its last place to the best runner-up that makes its code unique.
 */
function keptApart(rankings: readonly Int32Array[], active: number): number[][] {
  const taken = new Set<string>(), keyOf = (code: number[]): string => code.toSorted().join();
  return rankings.map((ranking) => {
    const choices = Array.from(ranking.subarray(active - 1), (last) => [...ranking.subarray(0, active - 1), last]);
    const code = choices.find((choice) => !taken.has(keyOf(choice))) ?? choices[0];
    taken.add(keyOf(code));
    return code;
  });
}

/**
 * The codes that a trial's patterns get in at most `hidden` neurons, whatever its rule. If there are as many neurons as
 * patterns, each pattern gets a neuron of its own. A neuron that no code needs is left out.
 *
 * ```ts
 * import { deepEqual } from "node:assert/strict";
 * import { patternsFrom } from "hopflow";
 *
 * const { codes, active } = hiddenCodes({ patterns: patternsFrom([[1, 1, -1], [1, -1, 1]]), seed: 0 }, 5);
 * deepEqual([[...codes.values], active], [[1, -1, -1, 1], 1]);
 * ```
 */
export function hiddenCodes({ patterns, seed }: Pick<Patterned, "patterns" | "seed">, hidden: number): Codes {
  checked("hidden", whole(1, LIMITS.neurons), hidden);
  const random = seededRandom("codes", seed, patterns.neurons, patterns.count);
  const { distinct, groups } = withoutRepeats(patterns), isRoomy = distinct.count <= hidden;
  const active = Math.min(Math.ceil(distinct.count / hidden), MOST_ACTIVE, Math.ceil(hidden / SPARSENESS));
  const firing = isRoomy
    ? Array.from({ length: distinct.count }, (_, p) => [p])
    : keptApart(compete(distinct, hidden, active, random), active);

  const places = new Map(Array.from(new Set(firing.flat()), (h, place) => [h, place])), { size: neurons } = places;
  const values = new Int8Array(patterns.count * neurons).fill(-1);
  groups.forEach((group, p) => firing[group].forEach((h) => values[p * neurons + Number(places.get(h))] = 1));
  return { codes: { neurons, count: patterns.count, values }, active };
}
