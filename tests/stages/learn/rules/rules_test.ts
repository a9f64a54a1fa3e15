import { deepEqual, equal, ok } from "node:assert/strict";
import fc from "fast-check";
import { meanAtoms, patternsFrom, readDataset, scoreRecall, trainNetwork } from "hopflow";
import { RULES } from "../../../../stages/learn/rules/rules.ts";
import { close } from "../../../support/close.ts";
import { fixture } from "../../../support/files.ts";
import { alignments, dot, patterned, rowsOf, SEEDED, weightRows } from "../../../support/trials.ts";

const CASES = fixture("rules.json");

const trainOn = (rule, rows) =>
  trainNetwork({ ...patterned({ rule, neurons: rows[0].length, epochs: 100 }), patterns: patternsFrom(rows) });
const randomRows = (spec) => rowsOf(patterned(spec).patterns);

for (const rule of ["storkey", "pseudo-inverse", "descent-l2"]) {
  Deno.test(`${rule} gives the weights and biases of NumPy`, () => {
    const cases = CASES.filter((one) => rule in one);
    ok(cases.length > 0);
    for (const { patterns, [rule]: expected } of cases) {
      const { network } = trainOn(rule, patterns);
      close(weightRows(network).map((row, i) => row.with(i, network.bias[i])), expected, 1e-6);
    }
  });
}

Deno.test("gardner comes within 1% of SciPy's widest margin, with weights of length 1", () => {
  for (const { patterns, margins } of CASES) {
    const trial = trainOn("gardner", patterns);
    close(weightRows(trial.network).map((w) => dot(w, w)), margins.map(() => 1), 1e-6);
    alignments(trial).map((own) => Math.min(...own)).forEach((margin, i) =>
      margins[i] === null ? ok(margin < 1e-6) : close(margin / margins[i], 0.995, 0.005 + 1e-5, `neuron ${i}`)
    );
  }
});

Deno.test("mpf is symmetric and meets its stopping rule, below its capacity and above", () => {
  for (const load of [0.5, 1.4, 3]) {
    const trial = trainNetwork(patterned({ rule: "mpf", neurons: 21, load }));
    const [weights, patterns] = [weightRows(trial.network), rowsOf(trial.patterns)];
    deepEqual(weights, weights.map((row, i) => row.map((_, j) => weights[j][i])));
    const flows = alignments(trial).map((own) => own.map((alignment) => Math.exp(-alignment) / patterns.length));
    const along = (i, j) => dot(flows[i], patterns.map((xi) => i === j ? xi[i] : xi[i] * xi[j]));
    const slopes = weights.flatMap((row, i) => row.map((_, j) => i === j ? along(i, i) : along(i, j) + along(j, i)));
    // The weights are rounded to float32 after it has stopped.
    close(slopes, slopes.map(() => 0), 1e-5 + 1e-6, `load ${load}`);
  }
});

Deno.test("pseudo-inverse gives every pattern the field (1 − P_ii) ξ_i, and so makes it a fixed point", async () => {
  for (const spec of [{ load: 0.5 }, { load: 0.95 }, { load: 0.4, persistence: 0.8 }]) {
    const trial = trainNetwork(patterned({ rule: "pseudo-inverse", ...spec }));
    const rows = alignments(trial);
    ok(rows.every((own) => own[0] > 0 && own.every((alignment) => Math.abs(alignment - own[0]) < 1e-6)));
    // The trace of a projector is its rank.
    close(rows.reduce((trace, [alignment]) => trace + 1 - alignment, 0), trial.patterns.count, 1e-4);
  }
  const dataset = await readDataset("digits");
  equal(scoreRecall(trainNetwork(patterned({ rule: "pseudo-inverse", dataset, load: 0.15 }))).accuracy_cos, 1);
});

Deno.test("where the projector's diagonal is 1, no field of 0 passes for recall", () => {
  const trial = trainNetwork(patterned({ rule: "pseudo-inverse", load: 1.2 }));
  ok(trial.network.weights.every((weight) => weight === 0) && scoreRecall(trial).accuracy_cos < 0.2);
  // These differ in their last element alone, which the others therefore cannot tell.
  deepEqual(alignments(trainOn("pseudo-inverse", [[1, 1, 1], [1, 1, -1], [1, 1, -1]])), [[0.5, 0.5, 0.5], [
    0.5,
    0.5,
    0.5,
  ], [-1, 1, 1]]);
});

Deno.test("repeated and mirrored patterns break no rule", () => {
  const rows = randomRows({ neurons: 60, load: 0.05 });
  const repeated = [
    ...rows,
    ...rows,
    rows[0],
    rows[1].map((value) => -value),
    rows[2].map((value) => -value),
    rows[0].map((value) => -value),
  ];
  for (const { name } of RULES) {
    const trial = trainOn(name, repeated);
    ok(Object.values(meanAtoms(trial)).every(Number.isFinite), name);
    // At an odd order, a pattern and its mirror image cancel.
    if (!/recurrent|co-information|dense/.test(name)) equal(scoreRecall(trial).accuracy_cos, 1, name);
  }
  close(
    trainOn("pseudo-inverse", repeated).network.weights,
    [...trainOn("pseudo-inverse", rows).network.weights],
    1e-7,
  );
});

Deno.test("every direct rule gives a sound network and atoms for any patterns at all", () => {
  const sets = fc.integer({ min: 2, max: 7 }).chain((length) =>
    fc.array(fc.array(fc.constantFrom(-1, 1), { minLength: length, maxLength: length }), {
      minLength: 1,
      maxLength: 25,
    })
  );
  fc.assert(
    fc.property(sets, (rows) => {
      for (const { name } of RULES.filter((rule) => rule.solve)) {
        ok(Object.values(meanAtoms(trainOn(name, rows))).every(Number.isFinite), name);
      }
    }),
    SEEDED,
  );
});
