// What atoms would be if the output had nothing to do with the sources. From few samples, that is far from 0.

import { checked } from "../../../datasets/base/checked.ts";
import { LIMITS } from "../../../datasets/base/limits.ts";
import { ParameterError } from "../../../datasets/base/parameter_error.ts";
import { whole } from "../../../datasets/base/schemas.ts";
import { SEED, seededRandom } from "../../../datasets/patterns/random.ts";
import { type Atoms, namedAtoms } from "./atoms.ts";
import { distributionOf } from "./distribution.ts";
import { type JointEntry, tallyOfEntries } from "./joint.ts";
import { atomsOf } from "./lattice_atoms.ts";
import { MEASURE, type MeasureName, MEASURES } from "./measures.ts";
import { allSourcesOf, tallied } from "./outcomes.ts";
import { permutations, type Surrogates } from "./surrogates.ts";

/** Options of `atomsByChance`. */
export interface ChanceOptions {
  /** How often y is permuted. */
  readonly shuffles: number;
  readonly seed?: number;
  readonly measure?: MeasureName;
}

/** An atom's mean over the shuffles, and the probability that chance gives one at least as great as the table's. */
export interface Chance {
  readonly chance: number;
  readonly p: number;
}

/** The schema of a number of shuffles. */
export const SHUFFLES = whole(1, 1_000_000);

/** Atoms that differ by less than this many bits count as a tie. Tables that are equal but for their order do. */
const ROUNDING = 1e-12;

/** Refuses to shuffle rows with these weights, unless they count observations and not too many. */
export function checkShufflable(weights: readonly number[], shuffles: number): void {
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  const fault = !weights.every(Number.isInteger)
    ? "it takes observations or counts, and probabilities have no samples"
    : total > LIMITS.tableRows && `there are ${total} samples, and the limit is ${LIMITS.tableRows}`;
  if (fault) throw new ParameterError("shuffles", shuffles, fault);
}

/**
 * Compares each atom of the samples with those of their surrogates, as far as it is iterated. After each shuffle, it
 * yields the result so far. The samples count as one more shuffle, so no p-value is below 1 / (shuffles + 1).
 */
export function* shuffleTest(
  { samples, draw }: Surrogates,
  { shuffles, seed, measure }: Required<ChanceOptions>,
): Generator<Chance[]> {
  const allSources = allSourcesOf(samples), random = seededRandom("shuffles", seed);
  const values = [...samples.y.values], moved = { ...samples, y: { ...samples.y, values } };
  const atomsNow = (): number[] => atomsOf(distributionOf(tallied(moved, allSources)), measure);
  const observed = atomsNow(), tie = 2 * (MEASURES[measure].accuracy ?? ROUNDING);
  const sums = observed.map(() => 0), reached = observed.map(() => 0);
  for (let done = 1; done <= shuffles; done++) {
    const order = draw(random);
    for (let row = 0; row < order.length; row++) values[row] = samples.y.values[order[row]];
    yield atomsNow().map((bits, atom) => {
      sums[atom] += bits;
      if (bits >= observed[atom] - tie) reached[atom]++;
      return { chance: sums[atom] / done, p: (reached[atom] + 1) / (done + 1) };
    });
  }
}

/**
 * A permutation test of each atom, for outcomes whose `p` are counts. The table itself counts as one more shuffle, so
 * no p-value is below 1 / (shuffles + 1). With one seed, every measure has the same shuffles.
 *
 * ```ts
 * import { equal } from "node:assert/strict";
 *
 * const copy = [{ r: 0, t: 0, y: 0, p: 30 }, { r: 1, t: 1, y: 1, p: 30 }];
 * equal(atomsByChance(copy, { shuffles: 99 }).red.p, 0.01);
 * ```
 */
export function atomsByChance(outcomes: readonly JointEntry[], options: ChanceOptions): Atoms<Chance> {
  const shuffles = checked("shuffles", SHUFFLES, options.shuffles), seed = checked("seed", SEED, options.seed);
  const measure = checked("measure", MEASURE, options.measure), counted = tallyOfEntries(outcomes);
  checkShufflable(outcomes.map(({ p }) => p), shuffles);
  return namedAtoms(shuffleTest(permutations(counted), { shuffles, seed, measure }).reduce((_, latest) => latest));
}
