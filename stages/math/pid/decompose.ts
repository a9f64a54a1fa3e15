import { checked } from "../../../datasets/base/checked.ts";
import { type Atoms, forEachAtom } from "./atoms.ts";
import { type Distribution, distributionOf } from "./distribution.ts";
import type { Joint } from "./joint.ts";
import { MEASURE, type MeasureName, MEASURES } from "./measures.ts";

/** The five atoms that follow from a redundancy by the consistency equations, for a distribution or for one outcome. */
export function atomsFrom(red: number, told: Pick<Distribution, "fromR" | "fromT" | "fromBoth" | "entropy">): Atoms {
  const { fromR, fromT, fromBoth, entropy } = told;
  return { red, unq_r: fromR - red, unq_t: fromT - red, syn: fromBoth - fromR - fromT + red, res: entropy - fromBoth };
}

/**
 * The five atoms of a distribution in bits, by a measure of redundancy: `sx` unless another is named.
 *
 * ```ts
 * import { equal } from "node:assert/strict";
 * import { jointFrom } from "hopflow";
 *
 * const xor = jointFrom([0, 1].flatMap((r) => [0, 1].map((t) => ({ r, t, y: r ^ t, p: 0.25 }))));
 * equal(decompose(xor, "min").syn, 1);
 * ```
 */
export function decompose(joint: Joint, measure?: MeasureName): Atoms {
  const { signed, redundancy } = MEASURES[checked("measure", MEASURE, measure)];
  const distribution = distributionOf(joint);
  const atoms = atomsFrom(redundancy(distribution), distribution);
  // Rounding can leave an atom that is 0 just below it.
  return forEachAtom((atom) => signed && atom !== "res" ? atoms[atom] : Math.max(0, atoms[atom]));
}
