import { deepEqual, equal, ok, throws } from "node:assert/strict";
import fc from "fast-check";
import {
  decompose,
  fieldsOf,
  fixedPoints,
  infomorphic,
  inputDistributions,
  neuronAtoms,
  patternsFrom,
  readDataset,
  scoreControl,
  scoreRecall,
  seededRandom,
  store,
  trainNetwork,
} from "hopflow";
import { KERNELS } from "../../../../stages/kernel/kernels.ts";
import { coefficientsOf } from "../../../../stages/learn/ascent/lattice_goal.ts";
import { hiddenCodes } from "../../../../stages/learn/ascent/hidden/codes.ts";
import { ATOMS } from "../../../../stages/math/pid/atoms.ts";
import { neuronJoint } from "../../../../stages/math/pid/joint.ts";
import { atomColumns } from "../../../../stages/measure/atoms/estimate_pid.ts";

import { definedMemory, definitionOf } from "../../../../stages/networks/create_memory.ts";
import { close } from "../../../support/close.ts";
import { FAST_KERNELS, testKernels } from "../../../support/kernels.ts";
import { longTest } from "../../../support/programs.ts";
import { dot, patterned, rowsOf, SEEDED } from "../../../support/trials.ts";

const SMALL = { neurons: 50, hidden: 120, load: 4, epochs: 2000, flips: 0.04 };
const small = trainNetwork(patterned(SMALL));

Deno.test("hidden neurons store twice Cover's bound, and only under a goal that stores", () => {
  const { accuracy_unseen, fixed_points } = scoreControl(small);
  ok(scoreRecall(small).accuracy_cos > 0.99 && fixed_points > 0.99 && accuracy_unseen < 0.5);
  ok(scoreRecall(trainNetwork(patterned({ ...SMALL, rule: "co-information", epochs: 500 }))).accuracy_cos < 0.5);
});

Deno.test("the fields follow from the two matrices and the state alone", () => {
  const { up, down, active, ...rest } = definitionOf(small.network).contents;
  const rows = ({ rows, columns, values }) => rowsOf({ neurons: columns, count: rows, values });
  const random = seededRandom("states");
  const states = {
    ...small.patterns,
    count: 9,
    values: Int8Array.from({ length: 450 }, () => Math.floor(3 * random()) - 1),
  };
  const expected = rowsOf(states).flatMap((state) => {
    const scores = rows(up).map((row) => dot(row, [...state, 1])), least = scores.toSorted((a, b) => b - a)[active - 1];
    const code = scores.map((score) => score >= least ? 1 : -1);
    return rows(down).map((row) => dot(row, [...state, ...code, 1]));
  });
  close(fieldsOf(small.network, states), expected, 1e-3);
  deepEqual([rest, rows(down).map((row, i) => row[i])], [{}, new Array(50).fill(0)]);
});

Deno.test("the gradient of each layer is that of its neurons' atoms, by finite differences", () => {
  const trial = trainNetwork(patterned({ neurons: 6, hidden: 5, load: 2, epochs: 100 }));
  const goal = { red: 1, unq_r: -0.3, unq_t: 0.2, syn: -0.5, res: 0.1 }, STEP = 1e-6;
  const layers = definedMemory.layers(trial.network, trial.patterns);
  deepEqual(layers.map(({ weights }) => weights.recurrent.length), [6 * 12, 5 * 7]);
  for (const { weights, ...wiring } of layers) {
    const { neurons: inputs, count } = wiring.patterns;
    const objective = { ...wiring, binning: "soft", bins: 9, gradient: "exact", goals: [coefficientsOf(goal)] };
    // The gradient holds the bins' range constant. Two more neurons, with the extreme fields, keep it so.
    const targets = patternsFrom(rowsOf(wiring.targets).map((row) => [...row, 1, 1]));
    const extreme = (bias) => new Array(inputs).fill(0).with(-1, bias);
    const start = [...weights.recurrent, ...extreme(20), ...extreme(-20)], target = [...weights.target, 1, 1];
    const goalAt = (recurrent, i) => {
      const joints = KERNELS.float64.joints({ recurrent, target }, { ...objective, targets }).toArray();
      const atoms = decompose(neuronJoint(joints[i]));
      return ATOMS.reduce((sum, atom) => sum + goal[atom] * atoms[atom], 0);
    };
    const differences = Array.from(weights.recurrent, (weight, k) => {
      const i = Math.floor(k / inputs), moved = (by) => goalAt(start.with(k, weight + by), i);
      return !wiring.isFeedforward && k % inputs === i ? 0 : (moved(STEP) - moved(-STEP)) / (2 * STEP);
    });
    const largest = Math.max(...differences.map(Math.abs));
    ok(largest > 1e-3 && count === 12);
    for (const [kernel, tolerance] of [["float64", 1e-4], ["wasm", 2e-3]]) {
      const { recurrent } = KERNELS[kernel].gradient({ recurrent: start, target }, { ...objective, targets });
      close(recurrent.subarray(0, differences.length), differences, tolerance * largest, kernel);
    }
  }
});

testKernels("it trains the same hidden network as the definition", (kernel, slack) => {
  const [fast, slow] = [kernel, "float64"].map((kernel) =>
    definitionOf(trainNetwork(patterned({ neurons: 13, hidden: 18, load: 2.3, epochs: 60, kernel })).network).contents
  );
  // Adam magnifies the rounding of a gradient near 0, so the tolerance is a fortieth of each layer's first step.
  for (const [layer, rate] of [["up", 0.05], ["down", 0.4]]) {
    close(fast[layer].values, [...slow[layer].values], slack * rate / 40, layer);
  }
}, FAST_KERNELS);

Deno.test("visible and hidden neurons have their atoms apart, and most of a target's entropy is redundant", () => {
  const atoms = neuronAtoms(small), columns = atomColumns(small), { active } = definitionOf(small.network).contents;
  const mean = (neurons) => neurons.reduce((sum, { red }) => sum + red, 0) / neurons.length;
  deepEqual([atoms.length, columns.red, columns.hidden_red], [170, mean(atoms.slice(0, 50)), mean(atoms.slice(50))]);
  const f = active / 120, entropy = -f * Math.log2(f) - (1 - f) * Math.log2(1 - f);
  ok(columns.red > 0.95 && columns.red <= 1 && columns.hidden_red > entropy / 2 && columns.hidden_red <= entropy);
  equal(new Set(inputDistributions({ ...small, samples: 20 }).map(({ neuron }) => neuron)).size, 170);
});

Deno.test("equal patterns share a code, and others get their own while there is room", () => {
  const sizes = fc.record({
    hidden: fc.integer({ min: 1, max: 40 }),
    count: fc.integer({ min: 1, max: 60 }),
    seed: fc.nat(99),
  });
  fc.assert(
    fc.property(sizes, ({ hidden, count, seed }) => {
      const rows = rowsOf(patterned({ neurons: 30, load: count / 30, seed }).patterns);
      const { codes, active } = hiddenCodes({ patterns: patternsFrom([...rows, rows[0]]), seed }, hidden);
      const texts = rowsOf(codes).map(String);
      ok(codes.neurons <= hidden && rowsOf(codes).every((code) => code.filter((state) => state > 0).length === active));
      equal(texts.at(-1), texts[0]);
      if (count <= hidden) deepEqual([active, codes.neurons], [1, count]);
      if (count <= hidden || hidden > 20) equal(new Set(texts).size, count);
    }),
    { ...SEEDED, numRuns: 40 },
  );
});

Deno.test("on correlated patterns too, the hidden neurons share them out", async () => {
  const { patterns } = await readDataset("digits", { first: 400 });
  ok(hiddenCodes({ patterns, seed: 0 }, 200).codes.neurons >= 190);
});

Deno.test("near twins get codes of their own", () => {
  const rows = rowsOf(patterned({ neurons: 60, load: 0.5 }).patterns);
  const twins = patternsFrom(rows.flatMap((row) => [row, row.with(0, -row[0])]));
  equal(new Set(rowsOf(hiddenCodes({ patterns: twins, seed: 0 }, 40).codes).map(String)).size, 60);
});

Deno.test("one pattern, one hidden neuron, and real data with constant neurons are all stored", async () => {
  const digits = await readDataset("digits", { first: 150 });
  for (
    const [patterns, hidden] of [[patternsFrom([[1, -1, 1]]), 5], [patterned({ neurons: 20 }).patterns, 1], [
      digits,
      150,
    ]]
  ) {
    ok(fixedPoints(await store(patterns, { hidden, epochs: 2000 })).every(Boolean), `${hidden}`);
  }
});

Deno.test("a rule that would pass hidden neurons over refuses them, and 0 of them change no bit", () => {
  const rules = [infomorphic("scheduled", { red: 1 }, { schedule: () => ({}) })];
  const trainBy = (spec) => trainNetwork(patterned({ neurons: 8, epochs: 5, hidden: 4, ...spec }), { rules });
  throws(() => trainBy({ rule: "hebbian" }), /hidden 4: the rule hebbian cannot honour it/);
  throws(() => trainBy({ rule: "scheduled" }), /choose infomorphic rules without options/);
  throws(() => trainBy({ dale: 0.5 }), /dale 0.5: it constrains pairwise weights/);
  throws(() => trainBy({ neurons: 100, hidden: 10_000 }), /hidden 10000: .* for 10100 neurons/);
  deepEqual(trainBy({ hidden: 0 }).network, trainBy({ hidden: undefined }).network);
});

longTest("400 hidden neurons store load 6 from 10% flips, and load 7.5 from 5%", () => {
  for (const spec of [{ load: 6, flips: 0.1 }, { load: 7.5, flips: 0.05 }]) {
    const trial = trainNetwork(patterned({ hidden: 400, ...spec }));
    ok(scoreRecall(trial).accuracy_cos >= 0.95 && scoreControl(trial).accuracy_unseen < 0.7);
  }
});
