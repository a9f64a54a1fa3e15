import { equal } from "node:assert/strict";
import fc from "fast-check";
import { patternsFrom } from "hopflow";
import { overlapsOf } from "../../../../stages/math/numerics/overlaps.ts";
import { signedProduct } from "../../../../stages/math/numerics/signed_product.ts";
import { close } from "../../../support/close.ts";
import { dot, SEEDED } from "../../../support/trials.ts";

const matrices = fc.integer({ min: 1, max: 70 }).chain((length) =>
  fc.array(fc.array(fc.constantFrom(-1, 1), { minLength: length, maxLength: length }), { minLength: 1, maxLength: 9 })
);

Deno.test("counting bits gives the dot product of any two rows", () => {
  fc.assert(
    fc.property(matrices, (rows) => {
      const overlap = overlapsOf(patternsFrom(rows));
      rows.forEach((a, p) => rows.forEach((b, q) => equal(overlap(p, q), dot(a, b))));
    }),
    SEEDED,
  );
});

Deno.test("tables of signed sums give the plain product, at any size", () => {
  fc.assert(
    fc.property(matrices, (rows) => {
      const x = rows[0].map((_, j) => Math.sin(j + 1));
      close(signedProduct(patternsFrom(rows))(x), rows.map((row) => dot(row, x)), 1e-12);
    }),
    SEEDED,
  );
});
