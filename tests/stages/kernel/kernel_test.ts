import { deepEqual, ok } from "node:assert/strict";
import fc from "fast-check";
import { createNetwork, decompose, evaluateGoal, patternsFrom, seededRandom, trainNetwork } from "hopflow";
import { BINNINGS, GRADIENTS } from "../../../stages/kernel/kernel.ts";
import { KERNELS } from "../../../stages/kernel/kernels.ts";
import { coefficientsOf } from "../../../stages/learn/ascent/lattice_goal.ts";
import { ATOMS } from "../../../stages/math/pid/atoms.ts";
import { neuronJoint } from "../../../stages/math/pid/joint.ts";
import { close } from "../../support/close.ts";
import { fixture } from "../../support/files.ts";
import { FAST_KERNELS, NEEDS_GPU, testKernels } from "../../support/kernels.ts";
import { longTest, slowTest } from "../../support/programs.ts";
import { dot, patterned, rowsOf, SEEDED, weightRows } from "../../support/trials.ts";

const largest = (matrix) => Math.max(...matrix.flat().map(Math.abs));
const PAPER = { binning: "soft", bins: 60, gradient: "published" };
const ADAM = { optimizer: "adam", betas: [0.9, 0.999], train_target_weight: false };
const steady = (length, rate = 0.05) => Array.from({ length }, () => ({ rate }));
const withTargets = (recurrent) => ({ recurrent, target: new Array(Math.sqrt(recurrent.length)).fill(2.3) });

testKernels("the atoms and gradient are those of automatic differentiation", (kernel, slack) => {
  for (const { name, input, expected } of fixture("goal.json")) {
    const { atoms, gradient } = evaluateGoal({ ...input, kernel });
    for (const atom of ATOMS) close(atoms[atom], expected.atoms[atom], slack * 1e-4, `${name}: ${atom}`);
    close(gradient, expected.gradient, slack * 1e-3 * largest(expected.gradient), `${name}: gradient`);
  }
});

testKernels("training reaches the weights of PyTorch's Adam", (kernel, slack) => {
  for (const { name, input: { weights, patterns, goal, binning, epochs }, expected } of fixture("training.json")) {
    const objective = { ...PAPER, binning, patterns: patternsFrom(patterns), goals: [coefficientsOf(goal)] };
    const { recurrent } = KERNELS[kernel].ascent(withTargets(weights.flat()), objective, ADAM)(steady(epochs));
    close(recurrent, expected.weights.flat(), slack * 2e-3, name);
  }
});

/** A random problem. Its weights are multiples of 2⁻¹⁶, so that the kernels in floats start from the very same fields. */
function problem({ neurons, count, scale, seed, ...rest }) {
  const random = seededRandom(seed);
  const matrix = (rows, value) =>
    Array.from({ length: rows }, (_, i) => Array.from({ length: neurons }, (_, j) => value(i, j)));
  return {
    ...rest,
    weights: matrix(neurons, (i, j) => i === j ? 0 : Math.round((2 * random() - 1) * scale * 2 ** 16) / 2 ** 16),
    patterns: matrix(count, () => random() < 0.5 ? 1 : -1),
    goal: Object.fromEntries(ATOMS.map((atom) => [atom, 2 * random() - 1])),
  };
}

testKernels("it agrees with the definition at any size, scale and goal", (kernel) => {
  const problems = fc.record({
    neurons: fc.integer({ min: 2, max: 19 }),
    count: fc.integer({ min: 1, max: 35 }),
    bins: fc.integer({ min: 2, max: 70 }),
    scale: fc.constantFrom(0.01, 0.3, 2, 10),
    binning: fc.constantFrom(...BINNINGS),
    gradient: fc.constantFrom(...GRADIENTS),
    seed: fc.nat(),
  }).map(problem);
  fc.assert(
    fc.property(problems, (input) => {
      const [fast, definition] = [kernel, "float64"].map((kernel) => evaluateGoal({ ...input, kernel }));
      for (const atom of ATOMS) close(fast.atoms[atom], definition.atoms[atom], 1e-4, atom);
      // Where the gradient vanishes, as with one pattern, what is left is the rounding of float32.
      close(fast.gradient, definition.gradient, 1e-3 * largest(definition.gradient) + 1e-5, "gradient");
    }),
    { ...SEEDED, numRuns: kernel === "wasm" ? 300 : 100 },
  );
}, ["wasm", "webgpu"]);

longTest(
  "int16 agrees with the definition at any size, also where its last panel, block, span or table is not full",
  () => {
    const near = (...edges) => fc.constantFrom(...edges.flatMap((edge) => [edge - 3, edge, edge + 1, edge + 5]));
    const sizes = fc.oneof(
      fc.record({ neurons: near(5, 32, 56, 252), count: near(6, 20) }),
      fc.record({ neurons: near(5, 32), count: near(252, 504, 700) }),
    );
    fc.assert(
      fc.property(sizes, fc.nat(), (size, seed) => {
        const input = problem({ ...size, seed, bins: 6, scale: 2 / Math.sqrt(size.neurons) });
        const [fast, definition] = ["int16", "float64"].map((kernel) => evaluateGoal({ ...input, kernel }).gradient);
        close(fast, definition, 0.03 * largest(definition) + 1e-5);
      }),
      { ...SEEDED, numRuns: 40 },
    );
  },
);

Deno.test("no sum overflows in int16, not even where all its terms agree, or each is rounded up", () => {
  // A field is then the sum of a neuron's |w|, or its negative, and a sum that wrapped would have the other sign.
  for (const neurons of [3, 252, 253, 600]) {
    const signs = Array.from({ length: neurons }, (_, j) => j % 3 ? 1 : -1);
    const patterns = patternsFrom([signs, signs.map((sign) => -sign)]);
    const { weights } = createNetwork(neurons, (i, j) => signs[i] * signs[j] * (1 + i / neurons * (j % 2)) / neurons);
    const start = { recurrent: weights, target: new Array(neurons).fill(0) },
      estimator = { ...PAPER, bins: 2, patterns };
    const [fast, definition] = [KERNELS.int16, KERNELS.float64]
      .map(({ joints }) => joints(start, { ...estimator, binning: "hard" }).map((joint) => [...joint]).toArray());
    close(fast, definition, 1e-3, `${neurons} neurons`);
  }
});

testKernels("it agrees with the definition where a product is taken in parts", (kernel, slack) => {
  const input = problem({ neurons: 171, count: 333, bins: 12, scale: 0.3, seed: 1 });
  const [fast, definition] = [kernel, "float64"].map((kernel) => evaluateGoal({ ...input, kernel }));
  close(fast.gradient, definition.gradient, slack * 1e-3 * largest(definition.gradient));
}, FAST_KERNELS);

testKernels("it agrees with wasm where its last band, round, word, panel or page of bins is not full", (kernel) => {
  const near = (...edges) => fc.constantFrom(...edges.flatMap((edge) => [edge - 1, edge, edge + 1]));
  const sizes = fc.record({
    neurons: near(8),
    inputs: near(30, 90, 512),
    count: near(30, 90, 512),
    bins: near(64, 192),
  });
  fc.assert(
    fc.property(sizes, fc.constantFrom(...BINNINGS), ({ neurons, inputs, count, bins }, binning) => {
      const [patterns, targets] = [inputs, neurons].map((neurons) =>
        patterned({ neurons, load: count / neurons }).patterns
      );
      // Both kernels add these weights exactly, and so sort the fields into the same bins.
      const recurrent = Array.from({ length: neurons * inputs }, (_, k) => Math.round(1e4 * Math.sin(k)) / 2 ** 16);
      const start = { recurrent, target: new Array(neurons).fill(1) }, goals = [coefficientsOf({ red: 1 })];
      const objective = { ...PAPER, binning, bins, patterns, targets, isFeedforward: true, goals };
      const [found, expected] = [kernel, "wasm"].map((name) => [...KERNELS[name].gradient(start, objective).recurrent]);
      close(found, expected, 1e-3 * largest([expected]));
    }),
    { ...SEEDED, numRuns: 25 },
  );
}, ["webgpu"]);

slowTest(NEEDS_GPU, "webgpu agrees with wasm over the most patterns that software takes, each in every bin", () => {
  const { weights } = createNetwork(60, (i, j) => Math.sin(i * j + i) / 20);
  for (const [bins, count] of [[60, 7792], [3, 60_000], [500, 1680]]) {
    const { patterns } = patterned({ neurons: 60, load: count / 60 });
    const objective = { ...PAPER, bins, patterns, goals: [coefficientsOf({ red: 1 })] };
    const [found, expected] = [KERNELS.webgpu, KERNELS.wasm]
      .map(({ gradient }) => [...gradient(withTargets(weights), objective).recurrent]);
    close(found, expected, 1e-3 * largest([expected]), `${bins} bins`);
  }
});

testKernels("it keeps the tiny gradients of a network that has long stored its few patterns", (kernel, slack) => {
  for (const binning of BINNINGS) {
    const { network, patterns } = trainNetwork(patterned({ neurons: 24, load: 0.4, binning }));
    const input = { weights: weightRows(network), patterns: rowsOf(patterns), goal: { red: 1 }, binning };
    const [fast, definition] = [kernel, "float64"].map((kernel) => evaluateGoal({ ...input, kernel }).gradient);
    ok(largest(definition) > 1e-6 && largest(definition) < 1e-5);
    // Soft bins subtract the slopes of neighbouring cells, which are near 1 and so have float32's last bit at 2⁻²³.
    close(fast, definition, slack * 1e-3 * largest(definition) + (binning === "hard" ? 0 : 2 ** -23), binning);
  }
}, FAST_KERNELS);

testKernels("a field at the very centre of a soft bin gives that bin no slope", (kernel) => {
  // The fields are ±1 and ±3, and the four bins have their centres there.
  const input = {
    weights: [[0, 1, 2], [2, 0, -1], [-1, 2, 0]],
    patterns: [[1, 1, 1], [1, -1, 1], [-1, -1, -1], [-1, 1, 1], [1, 1, -1]],
    goal: { red: 1, unq_r: 0.5 },
    bins: 4,
  };
  const [fast, definition] = [kernel, "float64"].map((kernel) => evaluateGoal({ ...input, kernel }).gradient);
  close(fast, definition, 1e-3 * largest(definition));
}, ["wasm", "webgpu"]);

Deno.test("leaving out the informations whose coefficient is 0 changes no gradient", () => {
  for (const binning of BINNINGS) {
    for (let chosen = 1; chosen < 32; chosen++) {
      const { weights, objective } = kernelProblem({ binning });
      const coefficients = [0, 1, 2, 3, 4].map((k) => chosen >> k & 1);
      const [fast, definition] = [KERNELS.wasm, KERNELS.float64]
        .map(({ gradient }) => [...gradient(weights, { ...objective, goals: [coefficients] }).recurrent]);
      close(fast, definition, 1e-3 * largest([definition]), `${binning}, ${JSON.stringify(coefficients)}`);
    }
  }
});

Deno.test("the exact gradient is the slope of the goal, by finite differences", () => {
  const input = problem({
    neurons: 7,
    count: 15,
    scale: 0.5,
    seed: 1,
    binning: "hard",
    gradient: "exact",
    kernel: "float64",
  });
  const goalAt = (j, shift) => {
    const weights = input.weights.with(0, input.weights[0].with(j, input.weights[0][j] + shift));
    const { atoms } = evaluateGoal({ ...input, weights });
    return ATOMS.reduce((sum, atom) => sum + input.goal[atom] * atoms[atom][0], 0);
  };
  const [gradient] = evaluateGoal(input).gradient;
  for (let j = 1; j < 7; j++) close(gradient[j], (goalAt(j, 1e-6) - goalAt(j, -1e-6)) / 2e-6, 1e-6);
});

/** A problem as a kernel takes it, with a different target weight for each neuron. */
function kernelProblem(spec) {
  const { weights, patterns, goal, ...rest } = problem({ neurons: 7, count: 15, scale: 0.5, seed: 2, ...spec });
  const objective = { ...PAPER, ...rest, patterns: patternsFrom(patterns), goals: [coefficientsOf(goal)] };
  return { goal, objective, weights: { recurrent: weights.flat(), target: weights.map((_, i) => 0.4 * i - 0.5) } };
}

testKernels("the gradient for w_T is the slope of the goal, by finite differences", (kernel, slack) => {
  // w_T moves no P(E), so here the published gradient is exact too.
  for (const binning of BINNINGS) {
    for (const gradient of GRADIENTS) {
      const { goal, objective, weights } = kernelProblem({ binning, gradient, bins: 12 });
      const goalsAt = (shift) =>
        KERNELS.float64.joints({ ...weights, target: weights.target.map((w) => w + shift) }, objective)
          .map((p) => decompose(neuronJoint(p)))
          .map((atoms) => ATOMS.reduce((sum, atom) => sum + goal[atom] * atoms[atom], 0)).toArray();
      const [above, below] = [goalsAt(1e-6), goalsAt(-1e-6)];
      const slopes = above.map((value, i) => (value - below[i]) / 2e-6);
      ok(largest([slopes]) > 0.01);
      close(KERNELS[kernel].gradient(weights, objective).target, slopes, slack * 1e-5, `${binning}, ${gradient}`);
    }
  }
});

testKernels("SGD steps by the rate times the gradient, and w_T only if it is trained", (kernel, slack) => {
  const { objective, weights } = kernelProblem({});
  const slopes = KERNELS.float64.gradient(weights, objective);
  const stepped = (part) => weights[part].map((w, k) => w + 0.1 * slopes[part][k]);
  for (const train_target_weight of [false, true]) {
    const reached = KERNELS[kernel].ascent(weights, objective, { ...ADAM, optimizer: "sgd", train_target_weight })(
      steady(1, 0.1),
    );
    close(reached.recurrent, stepped("recurrent"), slack * 1e-5);
    close(reached.target, train_target_weight ? stepped("target") : weights.target, slack * 1e-6);
  }
});

testKernels("Adam trains the target weights as in the definition, at first by its rate", (kernel) => {
  const { objective, weights } = kernelProblem({});
  const targetsAfter = (
    epochs,
    kernel,
  ) => [...KERNELS[kernel].ascent(weights, objective, { ...ADAM, train_target_weight: true })(steady(epochs)).target];
  close(targetsAfter(1, kernel).map((w, i) => Math.abs(w - weights.target[i])), new Array(7).fill(0.05), 1e-5);
  close(targetsAfter(10, kernel), targetsAfter(10, "float64"), 1e-3);
}, FAST_KERNELS);

testKernels("a flip changes the other neurons' inputs but no target, for one epoch", (kernel) => {
  const { weights, objective } = kernelProblem({ binning: "hard" });
  const step = (patterns, ...epochs) =>
    KERNELS[kernel].ascent(weights, { ...objective, patterns }, { ...ADAM, optimizer: "sgd" })(epochs).recurrent;
  const rowsAfter = (...args) => weightRows({ neurons: 7, weights: step(...args) });
  // Neuron 5 is flipped in three patterns. To the others, that is as if the patterns had been so.
  const { patterns } = objective, flipped = [5, 6 * 7 + 5, 14 * 7 + 5];
  const changed = { ...patterns, values: patterns.values.map((value, k) => flipped.includes(k) ? -value : value) };
  const clean = rowsAfter(patterns, { rate: 1 });
  deepEqual(rowsAfter(patterns, { rate: 1, flipped }), rowsAfter(changed, { rate: 1 }).with(5, clean[5]));
  deepEqual(rowsAfter(patterns, { rate: 0, flipped }, { rate: 1 }), clean);
});

testKernels("many flips in many epochs, far into the cues, act as changed patterns do", (kernel) => {
  const { patterns } = patterned({ neurons: 260, load: 1 }), { values } = patterns;
  const targets = patterned({ neurons: 5, load: 52 }).patterns, flipped = [...values.keys()].filter((k) => k % 7 < 3);
  const start = { recurrent: Array.from({ length: 5 * 260 }, (_, k) => Math.sin(k) / 9), target: new Array(5).fill(1) };
  const objective = { ...PAPER, bins: 4, targets, isFeedforward: true, goals: [coefficientsOf({ red: 1 })] };
  const after = (patterns, epoch) =>
    KERNELS[kernel].ascent(start, { ...objective, patterns }, ADAM)(Array(5).fill(epoch));
  const changed = { ...patterns, values: values.map((value, k) => k % 7 < 3 ? -value : value) };
  deepEqual(after(patterns, { rate: 0.05, flipped }), after(changed, { rate: 0.05 }));
});

testKernels("it follows a changing rate, w_T and flips as the definition does, with other β too", (kernel, slack) => {
  const epochs = Array.from({ length: 8 }, (_, k) => (
    { rate: 0.1 / (k + 1), targetWeight: 4 - k / 2, flipped: [k, 20 + 3 * k, 104 - k] }
  ));
  for (const binning of BINNINGS) {
    const { weights, objective } = kernelProblem({ binning });
    const [fast, definition] = [KERNELS[kernel], KERNELS.float64]
      .map(({ ascent }) => ascent(weights, objective, { ...ADAM, betas: [0.5, 0.7] })(epochs));
    close(fast.recurrent, [...definition.recurrent], slack * 2e-3, binning);
    deepEqual([...fast.target], new Array(7).fill(0.5));
  }
}, FAST_KERNELS);

testKernels("training gives the same bits however it is sliced, and whatever else is trained in between", (kernel) => {
  const start = (neurons) => {
    const { patterns } = patterned({ neurons, load: 1.1 });
    const { weights } = createNetwork(neurons, (i, j) => Math.sin(i * j + i) / 100);
    const objective = { ...PAPER, patterns, goals: [coefficientsOf({ red: 1 })] };
    return KERNELS[kernel].ascent(withTargets(weights), objective, { ...ADAM, train_target_weight: true });
  };
  const [sliced, other] = [start(21), start(50)];
  for (const epochs of [1, 7, 30]) {
    sliced(steady(epochs));
    other(steady(2));
  }
  deepEqual(sliced(steady(32)), start(21)(steady(70)));
}, FAST_KERNELS);

testKernels(
  "damping is the product with I − V Vᵀ before and after the optimizer, with the paces between",
  (kernel, slack) => {
    const { weights, objective } = kernelProblem({ neurons: 70, count: 30, scale: 0.2 });
    // Eight orthogonal vectors of different lengths.
    const damped = Array.from(
      { length: 8 },
      (_, k) => Float64Array.from({ length: 70 }, (_, j) => Math.cos(Math.PI * (j + 0.5) * (k + 1) / 70) / (6.1 + k)),
    );
    const paces = Float32Array.from({ length: 70 }, (_, j) => j % 3);
    const damp = (row, i) =>
      row.map((x, j) => j === i ? 0 : x - damped.reduce((sum, v) => sum + dot(row, v) * v[j], 0));
    const slopes = weightRows({ neurons: 70, weights: KERNELS[kernel].gradient(weights, objective).recurrent });
    for (
      const [optimizer, first] of [["sgd", (slope) => slope], ["adam", (slope) => slope / (Math.abs(slope) + 1e-8)]]
    ) {
      const steps = slopes.flatMap((row, i) => damp(damp(row, i).map((slope, j) => paces[j] * first(slope)), i));
      const { recurrent } = KERNELS[kernel].ascent(weights, objective, { ...ADAM, optimizer, damped, paces })(
        steady(1, 0.1),
      );
      close(recurrent, weights.recurrent.map((w, k) => w + 0.1 * steps[k]), slack * 1e-4, optimizer);
    }
  },
);
