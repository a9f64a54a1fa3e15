import { type Atoms, namedAtoms } from "./atoms.ts";
import { distributionOf } from "./distribution.ts";
import { type JointEntry, tallyOfEntries } from "./joint.ts";
import { atomsAtOutcome } from "./lattice_atoms.ts";
import type { MeasureName } from "./measures.ts";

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
  const found = tallyOfEntries(outcomes), distribution = distributionOf(found);
  const atomsAt = atomsAtOutcome(distribution, measure);
  return Array.from(distribution.p, (p, k) => {
    const [r, t, y] = [...found.sources, found.y].map(({ labels, values }) => labels[values[k]]);
    return { r, t, y, p, ...namedAtoms(atomsAt(k)) };
  });
}
