// What atoms would be if the output had nothing to do with the sources. From few samples, that is far from 0.

import { checked } from "../../../datasets/base/checked.ts";
import { LIMITS } from "../../../datasets/base/limits.ts";
import { ParameterError } from "../../../datasets/base/parameter_error.ts";
import { whole } from "../../../datasets/base/schemas.ts";
import { drawIndices, SEED, seededRandom } from "../../../datasets/patterns/random.ts";
import { type Atom, ATOMS, type Atoms, forEachAtom } from "./atoms.ts";
import { decompose } from "./decompose.ts";
import { type JointEntry, jointOf, type Tally, tallyOf } from "./joint.ts";
import { MEASURE, type MeasureName, MEASURES } from "./measures.ts";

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

const SHUFFLES = whole(1, 1_000_000);

/** Atoms that differ by less than this many bits count as a tie. Tables that are equal but for their order do. */
const ROUNDING = 1e-12;

/** For each sample, where the cells of its r and t start, and its y. */
function samplesOf({ shape: [, , ys], sums, total }: Tally): { pairs: Uint32Array; outputs: Uint32Array } {
  const pairs = new Uint32Array(total), outputs = new Uint32Array(total);
  for (let cell = 0, from = 0; cell < sums.length; from += sums[cell++]) {
    if (sums[cell] === 0) continue;
    pairs.fill(cell - cell % ys, from, from + sums[cell]);
    outputs.fill(cell % ys, from, from + sums[cell]);
  }
  return { pairs, outputs };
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
  const shuffles = checked("shuffles", SHUFFLES, options.shuffles),
    seed = checked("seed", SEED, options.seed);
  const measure = checked("measure", MEASURE, options.measure), tally = tallyOf(outcomes);
  if (!outcomes.every(({ p }) => Number.isInteger(p))) {
    throw new ParameterError(
      "shuffles",
      shuffles,
      "it takes observations or counts, and probabilities have no samples",
    );
  }
  if (tally.total > LIMITS.tableRows) {
    throw new ParameterError(
      "shuffles",
      shuffles,
      `there are ${tally.total} samples, and the limit is ${LIMITS.tableRows}`,
    );
  }
  const observed = decompose(jointOf(tally), measure), tie = 2 * (MEASURES[measure].accuracy ?? ROUNDING);
  const { pairs, outputs } = samplesOf(tally),
    random = seededRandom("shuffles", seed),
    sums = new Float64Array(tally.sums.length);
  const found: Record<Atom, { sum: number; reached: number }> = forEachAtom(() => ({ sum: 0, reached: 0 }));
  for (let shuffle = 0; shuffle < shuffles; shuffle++) {
    const order = drawIndices(random, tally.total, tally.total);
    sums.fill(0);
    for (let k = 0; k < order.length; k++) sums[pairs[k] + outputs[order[k]]]++;
    const atoms = decompose(jointOf({ ...tally, sums }), measure);
    for (const atom of ATOMS) {
      found[atom].sum += atoms[atom];
      if (atoms[atom] >= observed[atom] - tie) found[atom].reached++;
    }
  }
  return forEachAtom((atom) => ({ chance: found[atom].sum / shuffles, p: (found[atom].reached + 1) / (shuffles + 1) }));
}

/**
 * In bits, by how much I(Y : R, T) is too great on average for independent samples: the mean of a χ² with
 * (pairs − 1)(values of y − 1) degrees of freedom, over 2n ln 2. A truth table, which lists each pair once, is no
 * sample.
 */
export function samplingBias({ shape: [rs, ts, ys], sums, total }: Tally): { pairs: number; bits: number } {
  let pairs = 0;
  for (let from = 0; from < sums.length; from += ys) if (sums.subarray(from, from + ys).some(Boolean)) pairs++;
  const isTruthTable = total === pairs && pairs === rs * ts && Math.min(rs, ts) > 1;
  return { pairs, bits: isTruthTable ? 0 : (pairs - 1) * (ys - 1) / (2 * total * Math.LN2) };
}
