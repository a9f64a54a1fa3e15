import { deepEqual, equal, notDeepEqual, ok, throws } from "node:assert/strict";
import fc from "fast-check";
import {
  createNetwork,
  fieldsOf,
  fixedPoints,
  meanAtoms,
  onlineRule,
  readDataset,
  scoreControl,
  scoreRecall,
  store,
  trainNetwork,
} from "hopflow";
import { comingPatterns } from "../../../../stages/learn/online/world.ts";
import { close } from "../../../support/close.ts";
import { longTest } from "../../../support/programs.ts";
import { alignments, dot, patterned, rowsOf, SEEDED, weightRows } from "../../../support/trials.ts";

const sigmoid = (x) => 1 / (1 + Math.exp(-x));

const GAINS = {
  "online": (margin, progress) => 4 * (sigmoid(margin + 40 - 37.7 * progress) - sigmoid(margin)),
  "diederich-opper": (margin) => margin < 1 - 1e-9 ? 1 : 0,
};

/** The rule as it is written, in float64 and one step at a time. Gives W, and the steps that storage took. */
function byTheBook(trial) {
  const { neurons, rule, epochs, presentation, draws, weight_decay = 0, symmetric } = trial;
  const patterns = rowsOf(trial.patterns), coming = comingPatterns(trial), m = patterns.length;
  let weights = Array.from({ length: neurons }, () => Array(neurons).fill(0));
  const holding = [];
  const isWrongAt = (xi) => (row, i) => xi[i] * dot(row, xi) <= 1e-9;
  const wrong = (xi) => weights.filter(isWrongAt(xi)).length, isHeld = (xi) => !weights.some(isWrongAt(xi));
  for (let step = 1; step <= epochs * m; step++) {
    const xi = Array.from({ length: draws ?? 1 }, () => patterns[coming()])
      .reduce((best, other) => wrong(other) > wrong(best) ? other : best);
    const progress = presentation === "stream" ? 0 : Math.floor((step - 1) / m) / epochs;
    const kept = step % (presentation === "stream" ? epochs : m) === 0 ? 1 - weight_decay : 1;
    weights = weights.map((row, i) => {
      const gain = GAINS[rule](xi[i] * dot(row, xi), progress);
      return row.map((weight, j) => i === j ? 0 : kept * (weight + gain * xi[i] * xi[j] / neurons));
    });
    if (symmetric) weights = weights.map((row, i) => row.map((weight, j) => (weight + weights[j][i]) / 2));
    if (patterns.filter(isHeld).length >= 0.95 * m) holding.push(step);
  }
  // Storage is tested whenever the steps have grown by 1%.
  const tested = [1];
  while (tested.at(-1) < epochs * m) tested.push(Math.ceil(1.01 * tested.at(-1)));
  return { weights, storedAt: holding.find((step) => tested.includes(step)) };
}

const sized = (neurons, count) => ({ neurons, load: count / neurons });

Deno.test("online takes the steps of its equation, at any size and in any world", () => {
  const specs = fc.record({
    size: fc.tuple(fc.integer({ min: 2, max: 19 }), fc.integer({ min: 1, max: 11 })),
    seed: fc.nat(),
    epochs: fc.integer({ min: 1, max: 6 }),
    presentation: fc.constantFrom("cycle", "random", "stream"),
    zipf: fc.constantFrom(0, 1),
    weight_decay: fc.constantFrom(0, 0.2),
    symmetric: fc.boolean(),
  });
  fc.assert(
    fc.property(specs, ({ size, ...spec }) => {
      const trial = patterned({ rule: "online", ...sized(...size), ...spec });
      close(weightRows(trainNetwork(trial).network), byTheBook(trial).weights, 1e-4);
    }),
    SEEDED,
  );
});

Deno.test("diederich-opper takes the steps of its equation, and ends with every margin at 1 or more", () => {
  for (const neurons of [16, 23]) {
    const trial = patterned({ rule: "diederich-opper", ...sized(neurons, 9), epochs: 60 }),
      trained = trainNetwork(trial);
    close(weightRows(trained.network), byTheBook(trial).weights, 1e-5);
    ok(alignments(trained).flat().every((margin) => margin > 1 - 1e-5));
  }
});

Deno.test("a curious step learns the draw with the most wrong elements, and counts a look at each", () => {
  // In sixteenths, every sum is exact.
  const spec = { rule: "diederich-opper", ...sized(16, 10), epochs: 9, presentation: "curious", draws: 6 };
  const trial = patterned(spec), { network } = trainNetwork(trial), { weights, storedAt } = byTheBook(trial);
  close(weightRows(network), weights, 0);
  ok(storedAt > 10);
  deepEqual(network.storageEffort, { learning_steps: storedAt, looks: 6 * storedAt });
});

Deno.test("with one draw, curious is random", () => {
  const [random, curious] = [{ presentation: "random" }, { presentation: "curious", draws: 1 }].map((world) =>
    weightRows(trainNetwork(patterned({ rule: "online", neurons: 21, epochs: 3, ...world })).network)
  );
  close(curious, random, 1e-4);
});

Deno.test("the steps that storage took are those of the first test that 95% pass, and none if it never came", () => {
  for (const seed of [0, 1, 2]) {
    const trial = patterned({ rule: "online", ...sized(30, 21), epochs: 12, seed }), { storedAt } = byTheBook(trial);
    ok(storedAt > 21);
    deepEqual(trainNetwork(trial).network.storageEffort, { learning_steps: storedAt, looks: storedAt });
  }
  const overloaded = trainNetwork(patterned({ rule: "online", neurons: 20, load: 3, epochs: 20 }));
  deepEqual(overloaded.network.storageEffort, { learning_steps: null, looks: null });
});

Deno.test("pauses, other trainings and a gain that uses the kernel itself change nothing", () => {
  const trial = patterned({ rule: "online", neurons: 22, epochs: 12, presentation: "random" });
  const other = createNetwork(22, () => 1), gain = (margin) => 4 * sigmoid(-margin);
  const whole = onlineRule("a", { gain: () => gain }).start(trial)(12);
  const [first, second] = [0, 1].map(() => onlineRule("a", { gain: () => gain }).start(trial));
  for (const epochs of [1, 4, 2]) for (const learn of [first, second]) learn(epochs);
  deepEqual(first(5), whole);
  const meddling = onlineRule("a", { gain: () => (margin) => (fieldsOf(other, trial.patterns), gain(margin)) });
  close(weightRows(meddling.start(trial)(12)), weightRows(whole), 1e-4);
});

Deno.test("online needs no tuning for the size or the kind of the patterns, and makes its targets redundant", async () => {
  const dataset = await readDataset("digits");
  const specs = [{ neurons: 24 }, { neurons: 200 }, { bias: 0.2 }, { persistence: 0.8 }, { dataset, load: 0.3 }];
  for (const spec of specs) {
    const trained = trainNetwork(patterned({ rule: "online", load: 1, epochs: 100, ...spec }));
    const { fixed_points, accuracy_unseen } = scoreControl(trained);
    ok(fixed_points === 1 && accuracy_unseen < 0.8, `${Object.keys(spec)}: ${fixed_points}, ${accuracy_unseen}`);
  }
  const trial = patterned({ rule: "online", epochs: 100 }), trained = trainNetwork(trial);
  const blank = { ...trained, network: { ...trained.network, weights: new Float32Array(100 * 100) } };
  const stranger = { ...trained, network: trainNetwork(patterned({ rule: "online", epochs: 100, seed: 1 })).network };
  const [own, none, others] = [trained, blank, stranger].map((one) => meanAtoms(one).red);
  ok(own > 0.95 && none < 0.6 && others < 0.2, `${[own, none, others]}`);
  // The profile is that of neurons with a target input, which its rival has not.
  const noisier = (rule) => meanAtoms(trainNetwork({ ...trial, rule, epochs: 3, target_weight: 0.5 }));
  notDeepEqual(noisier("online"), meanAtoms(trainNetwork({ ...trial, epochs: 3 })));
  deepEqual(noisier("diederich-opper"), meanAtoms(trainNetwork({ ...trial, rule: "diederich-opper", epochs: 3 })));
});

Deno.test("an online rule obeys dilution and Dale's law", () => {
  const trained = trainNetwork(patterned({ rule: "online", ...sized(40, 6), epochs: 100, dilution: 0.3, dale: 0.5 }));
  const rows = weightRows(trained.network), senders = rows.map((_, j) => rows.map((row) => row[j]));
  equal(senders.filter((own) => own.every((weight) => weight >= 0)).length, 20);
  equal(senders.filter((own) => own.every((weight) => weight <= 0)).length, 20);
  ok(rows.flat().filter((weight) => weight !== 0).length <= 0.7 * 40 * 39);
  equal(scoreControl(trained).fixed_points, 1);
});

Deno.test("a gain or a novelty that is no number fails the trial, and leaves the kernel sound", () => {
  const trial = patterned({ rule: "own", neurons: 10, epochs: 2, presentation: "curious" });
  const trainBy = (options) => trainNetwork(trial, { rules: [onlineRule("own", options)] });
  const before = trainBy({}).network;
  throws(() => trainBy({ gain: () => () => NaN }), /its weights are no longer finite numbers/);
  throws(() => trainBy({ novelty: () => () => undefined }), /a novelty is not a number/);
  deepEqual(trainBy({}).network, before);
});

longTest("online stores the first 300 images", async () => {
  const stored = await store(await readDataset("fashion", { first: 300 }), { rule: "online", epochs: 186 });
  equal(fixedPoints(stored).filter(Boolean).length, 300);
});

longTest("diederich-opper recalls as its whole-number weights do, fields of exactly 0 included", () => {
  for (const [neurons, seed, more] of [[30, 0], [30, 1], [21, 2, { dilution: 0.2 }], [100, 3]]) {
    const trial = patterned({ rule: "diederich-opper", neurons, load: 1.5, epochs: 5, seed, ...more });
    const trained = trainNetwork(trial), found = weightRows(trained.network);
    const counts = (more ? found : byTheBook(trial).weights).map((row) =>
      row.map((weight) => Math.round(neurons * weight))
    );
    const whole = { ...trained, network: createNetwork(neurons, (i, j) => counts[i][j]) };
    const signs = ({ network, patterns }) => Array.from(fieldsOf(network, patterns), (field) => Math.sign(field) + 0);
    ok(signs(whole).includes(0));
    deepEqual([signs(trained), scoreRecall(trained)], [signs(whole), scoreRecall(whole)]);
  }
});
