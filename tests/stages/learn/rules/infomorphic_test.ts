import { deepEqual, equal, ok, throws } from "node:assert/strict";
import { createNetwork, infomorphic, meanAtoms, patternsFrom, scoreRecall, settle, trainNetwork } from "hopflow";
import { close } from "../../../support/close.ts";
import { dot, patterned, rowsOf, weightRows } from "../../../support/trials.ts";

const trained = (options, spec) =>
  trainNetwork(patterned({ rule: "mine", neurons: 22, epochs: 30, ...spec }), {
    rules: [infomorphic("mine", { red: 1 }, options)],
  });
const weightsOf = (options, spec) => [...trained(options, spec).network.weights];

const shifted = ({ patterns }) => patternsFrom(rowsOf(patterns).map((_, p, all) => all[(p + 1) % all.length]));

Deno.test("options that ask for what the paper does give the paper's rule, to the bit and with its atoms", () => {
  const same = {
    targets: ({ patterns }) => patterns,
    schedule: () => ({ learning_rate: 0.05, target_weight: 2.3 }),
    changes: [() => () => {}],
  };
  for (const neurons of [20, 21, 22, 23]) {
    const [own, usual] = [trained(same, { neurons }), trained({}, { neurons, rule: "redundancy" })];
    deepEqual([own.network.weights, meanAtoms(own)], [usual.network.weights, meanAtoms(usual)]);
  }
});

Deno.test("training starts from the first weights, and Adam's first step is as long as the rate", () => {
  const { weights } = createNetwork(22, (i, j) => Math.sin(3 * i + j) / 4);
  const steps = weightsOf({ firstWeights: () => weights }, { epochs: 1, learning_rate: 0.01 })
    .map((weight, k) => Math.abs(weight - weights[k])).filter((_, k) => k % 23 !== 0);
  close(steps, steps.map(() => 0.01), 5e-4);
});

Deno.test("a schedule is asked before each epoch, and a change after it, in the order of the list", () => {
  const log = [], note = (name) => () => (_, { epoch, rate }) => log.push(`${name} ${epoch} ${rate}`);
  const schedule = (
    progress,
  ) => (log.push(`at ${progress}`), { learning_rate: 1 - progress, target_weight: 4 * progress });
  const { network } = trained({ schedule, changes: [note("a"), note("b")] }, { epochs: 2 });
  deepEqual(log, ["at 0", "a 1 1", "b 1 1", "at 0.5", "a 2 0.5", "b 2 0.5"]);
  deepEqual(new Set(network.targetWeights), new Set([2]));
});

Deno.test("a change sees W by its rows, and what it writes is kept but for the diagonal", () => {
  for (const kernel of ["wasm", "float64"]) {
    const write = () => (weights) => weights.forEach((_, k) => weights[k] = k + 1);
    const expected = createNetwork(7, (i, j) => 7 * i + j + 1).weights;
    deepEqual(weightsOf({ changes: [write] }, { neurons: 7, epochs: 1, kernel }), [...expected]);
    let seen;
    const read = () => (weights) => seen = [...weights];
    deepEqual(weightsOf({ changes: [read] }, { neurons: 7, epochs: 3, kernel }), seen);
  }
});

Deno.test("the fast kernel agrees with its definition under every option at once", () => {
  const options = {
    firstWeights: () => createNetwork(22, (i, j) => Math.cos(i * j + j) / 9).weights,
    targets: shifted,
    schedule: (progress) => ({ learning_rate: 0.5 - progress / 4, target_weight: 2 + progress }),
    changes: [() => (weights) => weights.forEach((weight, k) => weights[k] = weight * (1 - k % 5 / 20))],
  };
  for (const binning of ["soft", "hard"]) {
    const spec = { epochs: 4, optimizer: "sgd", binning, train_flips: 0.05 };
    close(weightsOf(options, spec), weightsOf(options, { ...spec, kernel: "float64" }), 1e-4);
  }
});

Deno.test("with other targets the fields lead to those, and the atoms are measured against them", () => {
  const trial = trained({ targets: shifted }, { neurons: 40, load: 0.8, epochs: 300 });
  const answers = rowsOf(trial.patterns).map((xi) => weightRows(trial.network).map((row) => Math.sign(dot(row, xi))));
  deepEqual(answers, rowsOf(shifted(trial)));
  ok(meanAtoms(trial).red > 0.9 && meanAtoms({ ...trial, samples: 20 }).red > 0.9);
  // Against the patterns themselves, the same fields say next to nothing.
  ok(meanAtoms({ ...trial, network: { ...trial.network, trainingTargets: undefined } }).red < 0.5);
});

Deno.test("a schedule or change may use the kernel itself, and training goes on as if it had not", () => {
  const other = patterned({ neurons: 50, epochs: 2 });
  const meddle = () => void scoreRecall(trainNetwork(other));
  const recalls = ({ patterns }) => (weights) => settle({ ...createNetwork(22, () => 0), weights }, patterns);
  const spec = { epochs: 8, train_target_weight: true, train_flips: 0.05 };
  deepEqual(weightsOf({ schedule: meddle, changes: [() => meddle, recalls] }, spec), weightsOf({}, spec));
});

Deno.test("options that do not fit are refused by name, and an error in a change leaves the kernel fit for use", () => {
  const before = weightsOf({});
  const faults = [
    [{ firstWeights: () => [0, 1] }, /mine: its first weights are not 22 × 22 numbers/],
    [{ firstWeights: () => new Float32Array(22 * 22).fill(1) }, /a diagonal that is not 0/],
    [{ targets: () => patternsFrom([[1, -1]]) }, /its targets are not 22 patterns of 22 values/],
    [{ changes: [() => (weights) => weights.fill(NaN)] }, /no longer finite/],
    [{ changes: [() => () => ok(false, "my own fault")] }, /my own fault/],
  ];
  for (const [options, message] of faults) throws(() => trained(options), message);
  equal(weightsOf({}).join(), before.join());
});
