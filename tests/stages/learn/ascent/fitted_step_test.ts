import { deepEqual, equal, ok } from "node:assert/strict";
import fc from "fast-check";
import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { fixedPoints, grid, patternsFrom, readDataset, scoreRecall, trainNetwork } from "hopflow";
import { fittedRate, fittedStep, overshoots } from "../../../../stages/learn/ascent/fitted_step.ts";
import { principalDirections } from "../../../../stages/math/numerics/principal_directions.ts";
import { flip } from "../../../../stages/measure/recall/flip.ts";
import { close } from "../../../support/close.ts";
import { longTest } from "../../../support/programs.ts";
import { dot, patterned, rowsOf, SEEDED } from "../../../support/trials.ts";

const random = (spec) => patterned(spec).patterns;

/** The middle 16 × 16 pixels of some of the images. */
async function crops(first) {
  const isMiddle = (k) => [k % 28, Math.floor(k / 28)].every((at) => 6 <= at && at < 22);
  const { patterns } = await readDataset("fashion", { first });
  return patternsFrom(rowsOf(patterns).map((image) => image.filter((_, k) => isMiddle(k))));
}

Deno.test("the principal directions are orthonormal, with the eigenvalues of a full decomposition", async () => {
  // The first eigenvalues of these images are well apart, so that the iteration settles.
  const patterns = await crops(100), rows = new Matrix(rowsOf(patterns));
  const expected = new EigenvalueDecomposition(rows.transpose().mmul(rows).div(100)).realEigenvalues.toReversed();
  const found = principalDirections(patterns).take(3).toArray();
  found.forEach(({ moment, vector }, k) => {
    close(moment, expected[k], 1e-6 * expected[k]);
    close(found.map((other) => dot(vector, other.vector)), found.map((_, j) => Number(j === k)), 1e-9);
  });
});

Deno.test("the principal directions end with the patterns' span", () => {
  const found = [...principalDirections(patternsFrom([[1, 1, 1, 1], [1, 1, 1, 1], [1, -1, 1, -1]]))];
  close(found.map(({ moment }) => moment), [8 / 3, 4 / 3], 1e-9);
});

Deno.test("fair random patterns of any size keep the paper's step", () => {
  const sizes = fc.record({ neurons: fc.integer({ min: 60, max: 400 }), count: fc.nat(300), seed: fc.nat() });
  fc.assert(
    fc.property(sizes, ({ count, ...spec }) => !overshoots(random({ ...spec, load: (count + 1) / spec.neurons }))),
    SEEDED,
  );
});

Deno.test("a fitted step moves the fields by about 1 along any direction, where the paper's moves them by 5", () => {
  // With a bias f, the first moment is 1 + (N − 1)(2f − 1)², and the others lie below the edge (1 + √(N/m))² = 4.
  const patterns = random({ neurons: 160, load: 1, bias: 0.1 }), moment = 1 + 159 * 0.64;
  const { rate, damped } = fittedStep(patterns);
  deepEqual([rate, damped.length], [1 / Math.sqrt(160 * 4), 1]);
  close(rate * (1 - dot(damped[0], damped[0])) * Math.sqrt(160 * moment), 1, 0.02);
  close(fittedRate(patterns) * Math.sqrt(160 * moment), 1, 0.02);
});

longTest("robust and high-capacity hold sparse, smooth and nearly equal patterns, and images", async () => {
  const sparse = random({ neurons: 160, load: 0.25, bias: 0.1 });
  const kinds = {
    "sparse": random({ neurons: 200, load: 0.4, bias: 0.05 }),
    "sparse, at load 2": random({ neurons: 120, load: 2, bias: 0.15 }),
    "smooth": random({ neurons: 200, load: 0.5, persistence: 0.97 }),
    "near twins": patternsFrom([...rowsOf(sparse), ...rowsOf(flip(sparse, 2 / 160, 0))]),
    "images": await crops(60),
  };
  for (const [kind, patterns] of Object.entries(kinds)) {
    ok(overshoots(patterns), kind);
    for (const rule of ["robust", "high-capacity"]) {
      const trial = trainNetwork({ ...patterned({ rule, epochs: 600, pin_constant: true }), patterns });
      equal(fixedPoints(trial).filter(Boolean).length, patterns.count, `${rule} on ${kind}`);
    }
  }
});

Deno.test("robust repairs flips in biased patterns, where a network that is always off scores 0.6", () => {
  const trial = trainNetwork(
    patterned({ rule: "robust", neurons: 240, load: 0.4, bias: 0.2, epochs: 300, flips: 0.05 }),
  );
  ok(scoreRecall(trial).accuracy_cos >= 0.99);
});

longTest(
  "a dataset brings a rate at which redundancy stores it, a given rate wins, and the digits keep 0.05",
  async () => {
    const dataset = await readDataset("fashion"), spec = { dataset, load: 0.05, epochs: 250 };
    const [fitted, given] = [{}, { learning_rate: 0.05 }].map((rate) => trainNetwork(patterned({ ...spec, ...rate })));
    // NumPy gives these images λ = 275, and 1/√(784 λ) is 0.0022.
    deepEqual([fitted.learning_rate, given.learning_rate], [0.0022, 0.05]);
    ok(scoreRecall(fitted).accuracy_cos >= 0.99 && scoreRecall(given).accuracy_cos < 0.99);
    for (const first of [1, 10, 60, undefined]) {
      deepEqual(grid({ dataset: await readDataset("digits", { first }) }).axes.learning_rate, [0.05]);
    }
  },
);
