import { equal } from "node:assert/strict";
import fc from "fast-check";
import { range } from "hopflow";
import { LOAD_SEARCHES } from "../../../../pipeline/studies/scan/load_searches.ts";
import { SEEDED } from "../../../support/trials.ts";

const LOADS = range(0.2, 4, 0.02);

/** The highest load that a search finds stored. */
function found(search, verdictAt) {
  const tries = LOAD_SEARCHES[search](LOADS), stored = [0];
  for (let next = tries.next(); !next.done;) {
    const verdict = verdictAt(LOADS.indexOf(next.value));
    if (verdict === "stored") stored.push(next.value);
    next = tries.next(verdict);
  }
  return Math.max(...stored);
}

Deno.test("both searches find the last stored load, with the dip below it or all the way above it", () =>
  fc.assert(
    fc.property(
      fc.nat(80),
      fc.nat(80),
      fc.boolean(),
      fc.constantFrom("failed", "trivial"),
      (first, second, isBelow, limit) => {
        const stretches = isBelow ? [["dip", first], ["stored", second + 1]] : [["stored", first + 1], ["dip", second]];
        const verdicts = stretches.flatMap(([verdict, length]) => new Array(length).fill(verdict));
        for (const search of ["linear", "bisection"]) {
          equal(found(search, (k) => verdicts[k] ?? limit), LOADS[verdicts.lastIndexOf("stored")]);
        }
      },
    ),
    SEEDED,
  ));
