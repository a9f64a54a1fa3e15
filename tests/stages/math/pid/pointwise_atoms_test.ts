import { deepEqual, throws } from "node:assert/strict";
import fc from "fast-check";
import { decompose, jointFrom, pointwiseAtoms } from "hopflow";
import { close } from "../../../support/close.ts";
import { SEEDED } from "../../../support/trials.ts";

const ATOMS = ["red", "unq_r", "unq_t", "syn", "res"];
const gate = (output) => [0, 1].flatMap((r) => [0, 1].map((t) => ({ r, t, y: output(r, t), p: 1 })));
const atomsOf = (row) => ATOMS.map((atom) => row[atom]);

Deno.test("each outcome of XOR and AND has the atoms that the definitions give", () => {
  const { log2 } = Math, xor = gate((r, t) => r ^ t), and = gate((r, t) => r & t);
  // Of the three outcomes with this r or this t, one has this y.
  for (const row of pointwiseAtoms(xor)) {
    close(atomsOf(row), [log2(2 / 3), log2(3 / 2), log2(3 / 2), log2(4 / 3), 0], 1e-12);
  }
  for (const row of pointwiseAtoms(xor, "pm")) close(atomsOf(row), [0, 0, 0, 1, 0], 1e-12);
  const [, mixed, , both] = pointwiseAtoms(and, "pm");
  deepEqual([mixed.r, mixed.t, mixed.y, mixed.p], [0, 1, 0, 0.25]);
  close(atomsOf(mixed), [log2(4 / 3), 0, -1, 1, 0], 1e-12);
  close(atomsOf(both), [1, 0, 0, 1, 0], 1e-12);
  throws(() => pointwiseAtoms(and, "min"), /only sx and pm have atoms for each outcome/);
});

Deno.test("an outcome's atoms sum to its surprise, and their weighted mean is the table's", () => {
  const table = fc.array(fc.record({ r: fc.nat(3), t: fc.nat(2), y: fc.nat(2), p: fc.integer({ min: 1, max: 9 }) }), {
    minLength: 1,
  });
  const sum = (values) => values.reduce((a, b) => a + b, 0);
  fc.assert(
    fc.property(table, fc.constantFrom("sx", "pm"), (entries, measure) => {
      const rows = pointwiseAtoms(entries, measure);
      close(
        ATOMS.map((atom) => sum(rows.map((row) => row.p * row[atom]))),
        atomsOf(decompose(jointFrom(entries), measure)),
        1e-12,
      );
      for (const row of rows) {
        close(
          sum(atomsOf(row)),
          -Math.log2(sum(rows.filter(({ y }) => y === row.y).map(({ p }) => p))),
          1e-12,
        );
      }
    }),
    SEEDED,
  );
});
