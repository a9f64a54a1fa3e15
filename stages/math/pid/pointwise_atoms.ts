import { ParameterError } from "../../../datasets/base/parameter_error.ts";
import type { Atoms } from "./atoms.ts";
import { atomsFrom } from "./decompose.ts";
import { distributionOf, forEachCell, pointwise } from "./distribution.ts";
import { type JointEntry, jointOf, tallyOf } from "./joint.ts";
import { MEASURE_NAMES, type MeasureName, MEASURES } from "./measures.ts";

/** The measures that have atoms for each outcome. */
export const POINTWISE_NAMES: readonly MeasureName[] = MEASURE_NAMES.filter((name) => MEASURES[name].pointwise);

/**
 * Each outcome that can occur, with its probability `p` and its atoms in bits by `sx` or `pm`. They sum to its
 * surprise, −log₂ P(y), and their mean is what `decompose` gives.
 *
 * ```ts
 * import { equal } from "node:assert/strict";
 *
 * const copy = [{ r: 0, t: 0, y: 0, p: 3 }, { r: 1, t: 1, y: 1, p: 1 }];
 * equal(pointwiseAtoms(copy)[1].red, 2);
 * ```
 */
export function pointwiseAtoms(outcomes: readonly JointEntry[], measure: MeasureName = "sx"): (JointEntry & Atoms)[] {
  const redundancy = MEASURES[measure]?.pointwise;
  if (!redundancy) {
    throw new ParameterError("measure", measure, `only ${POINTWISE_NAMES.join(" and ")} have atoms for each outcome`);
  }
  const tally = tallyOf(outcomes), { labels } = tally, distribution = distributionOf(jointOf(tally));
  const rows: (JointEntry & Atoms)[] = [];
  forEachCell(distribution, (_, r, t, y) => {
    const p = distribution.outcome(r, t, y);
    const atoms = atomsFrom(redundancy(p), {
      fromR: pointwise(p.ry, p.r, p.y),
      fromT: pointwise(p.ty, p.t, p.y),
      fromBoth: pointwise(p.rty, p.rt, p.y),
      entropy: -Math.log2(p.y),
    });
    rows.push({ r: labels.r[r], t: labels.t[t], y: labels.y[y], p: p.rty, ...atoms });
  });
  return rows;
}
