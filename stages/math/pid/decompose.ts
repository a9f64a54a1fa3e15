import { checked } from "../../../datasets/base/checked.ts";
import { type Atoms, namedAtoms } from "./atoms.ts";
import { distributionOf } from "./distribution.ts";
import { type Joint, tallyOfJoint } from "./joint.ts";
import { atomsOf } from "./lattice_atoms.ts";
import { MEASURE, type MeasureName } from "./measures.ts";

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
  return namedAtoms(atomsOf(distributionOf(tallyOfJoint(joint)), checked("measure", MEASURE, measure)));
}
