import { deepEqual, equal, ok, throws } from "node:assert/strict";
import { from } from "rxjs";
import {
  constantNeurons,
  coverCapacity,
  coverProbability,
  expectedConstantNeurons,
  gardnerCapacity,
  grid,
  hebbianFields,
  hebbianRedundancy,
  patternsFrom,
  predict,
  trainNetwork,
} from "hopflow";
import { close } from "../../../support/close.ts";
import { fixture } from "../../../support/files.ts";
import { collect, patterned } from "../../../support/trials.ts";

/** Every set of `count` patterns. */
const allPatterns = (neurons, count) =>
  Array.from(
    { length: 2 ** (neurons * count) },
    (_, bits) =>
      Array.from({ length: count }, (_, p) =>
        Array.from({ length: neurons }, (_, i) => bits >> p * neurons + i & 1 ? 1 : -1)),
  );

Deno.test("the closed form gives SciPy's redundancy and P(y = t)", () => {
  for (const { neurons, patterns, ...expected } of fixture("hebbian_analytic.json")) {
    const { red, correct } = hebbianRedundancy(neurons, patterns);
    close([red, correct], [expected.red, expected.correct], 1e-6, `${neurons}, ${patterns}`);
  }
});

Deno.test("p(r | t) is that of all Hebbian networks of a small size, counted one by one", () => {
  for (const [neurons, count] of [[4, 3], [3, 3], [4, 2]]) {
    const trial = patterned({ rule: "hebbian", neurons });
    const inputs = allPatterns(neurons, count).map((rows) => {
      const { weights } = trainNetwork({ ...trial, patterns: patternsFrom(rows) }).network;
      return { target: rows[0][0], field: rows[0].reduce((sum, value, j) => sum + weights[j] * value, 0) };
    });
    const given = (t, r) =>
      2 * inputs.filter(({ target, field }) => target === t && field === r).length / inputs.length;
    const fields = [...new Set(inputs.map(({ field }) => field))].sort((a, b) => a - b);
    close(hebbianFields(neurons, count).map(Object.values), fields.map((r) => [r, given(-1, r), given(1, r)]), 1e-12);
    close(
      hebbianRedundancy(neurons, count).correct,
      fields.reduce((sum, r) => sum + (r >= 0 ? given(1, r) : 0), 0),
      1e-12,
    );
  }
});

Deno.test("with 10⁸ signs in a field, P(y = t) is the normal distribution's Φ(1/√α)", () => {
  close(hebbianRedundancy(10_000, 10_001).correct, 0.841344746, 5e-5);
});

Deno.test("the expected number of constant neurons is the mean over all sets of patterns", () => {
  const counts = allPatterns(4, 3).map((rows) => constantNeurons(patternsFrom(rows)));
  equal(counts.reduce((a, b) => a + b) / counts.length, expectedConstantNeurons(4, 3));
});

Deno.test("Cover's probability is his count of dichotomies in exact integers, far into the tail", () => {
  for (const [neurons, patterns] of [[3, 2], [3, 3], [3, 4], [10, 25], [100, 166], [100, 900]]) {
    let choose = 1n, sum = 0n;
    for (let k = 0n; k < neurons - 1; k++) {
      sum += choose;
      choose = choose * (BigInt(patterns - 1) - k) / (k + 1n);
    }
    close(coverProbability(neurons, patterns) / (Number(sum) / 2 ** (patterns - 1)), 1, 1e-11);
  }
});

Deno.test("Cover's capacity is the last load that all neurons hold half of the time, and rises towards 2", () => {
  const sizes = [2, 50, 100, 200, 400, 800, 100_000];
  for (const neurons of sizes) {
    const held = Math.round(coverCapacity(neurons) * neurons);
    deepEqual([held, held + 1].map((count) => coverProbability(neurons, count) ** neurons >= 0.5), [true, false]);
  }
  ok(sizes.map(coverCapacity).every((load, k, all) => load < 2 && load > (all[k - 1] ?? 0)));
});

Deno.test("predict adds the closed forms at a trial's own N and m", async () => {
  const [row] = await collect(from(grid({ load: 0.15 })).pipe(predict()));
  const { red, correct } = fixture("hebbian_analytic.json").find(({ patterns }) => patterns === 15);
  close([row.hebbian_red, row.hebbian_correct, row.expected_constant_neurons, row.cover_probability], [
    red,
    correct,
    100 / 2 ** 14,
    1,
  ], 1e-6);
});

Deno.test("Gardner's bound is SciPy's, the same for a bias and its complement, and a column of predict", async () => {
  deepEqual([0.5, 0.3, 0.2, 0.1, 0.05].map((bias) => gardnerCapacity(bias).toFixed(4)), [
    "2.0000",
    "2.2361",
    "2.6676",
    "3.9129",
    "6.0828",
  ]);
  for (const { bias, capacity } of fixture("gardner_capacity.json")) close(gardnerCapacity(bias) / capacity, 1, 1e-9);
  close(gardnerCapacity(0.9), gardnerCapacity(0.1), 1e-12);
  deepEqual([0, 1].map(gardnerCapacity), [Infinity, Infinity]);
  throws(() => gardnerCapacity(10), /bias 10: it takes a number from 0 to 1/);
  const [row] = await collect(from(grid({ bias: 0.2 })).pipe(predict()));
  close(row.gardner_capacity, 2.6676, 5e-5);
});

Deno.test("a load in the place of a number of patterns is refused", () => {
  for (const f of [hebbianFields, hebbianRedundancy, coverProbability, expectedConstantNeurons]) {
    throws(() => f(100, 0.14), /patterns 0.14: it takes a whole number/);
  }
});
