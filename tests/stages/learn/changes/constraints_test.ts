import { deepEqual, equal, match, notDeepEqual, ok, rejects, throws } from "node:assert/strict";
import fc from "fast-check";
import {
  createNetwork,
  decayWeights,
  dilute,
  fixedPoints,
  grid,
  obeyDale,
  patternsFrom,
  readNetwork,
  scoreRecall,
  store,
  sweep,
  symmetrize,
  trainNetwork,
} from "hopflow";
import { RULES } from "../../../../stages/learn/rules/rules.ts";
import { close } from "../../../support/close.ts";
import { command } from "../../../support/commands.ts";
import { namesIn, readCsv, scratch } from "../../../support/files.ts";
import { testKernels } from "../../../support/kernels.ts";
import { longTest } from "../../../support/programs.ts";
import { collect, patterned, rowsOf, SEEDED, weightRows } from "../../../support/trials.ts";

const columnsOf = (rows) => rows.map((_, j) => rows.map((row) => row[j]));
const zerosIn = (rows) => rows.flat().filter((weight) => weight === 0).length - rows.length;
const countOf = (columns, sign) => columns.filter((sent) => sent.some((weight) => sign * weight > 0)).length;

/** Asserts that the weights obey whatever the spec asks for, exactly. */
function checkObeys(network, { dilution, dale, symmetric }, label) {
  const rows = weightRows(network), columns = columnsOf(rows), { neurons } = network;
  ok(rows.every((row, i) => row[i] === 0) && zerosIn(rows) < neurons * (neurons - 1), label);
  if (symmetric) ok(rows.every((row, i) => row.every((weight, j) => weight === columns[i][j])), `${label}: symmetric`);
  if (dilution) ok(zerosIn(rows) >= Math.round(dilution * neurons * (neurons - 1)) - 1, `${label}: dilution`);
  if (dale === undefined) return;
  ok(columns.every((sent) => Math.min(...sent) >= 0 || Math.max(...sent) <= 0), `${label}: one sign for each neuron`);
  const excitatory = Math.round(dale * neurons);
  ok(countOf(columns, 1) <= excitatory && countOf(columns, -1) <= neurons - excitatory, `${label}: dale`);
}

/** The weights after one change. */
function changed(change, rows, seed = 0) {
  const neurons = rows.length, weights = Float32Array.from(rows.flat());
  change({ patterns: { neurons }, seed })(weights, { epoch: 1, rate: 1 });
  return weightRows({ neurons, weights });
}

const filled = (neurons, value) => weightRows(createNetwork(neurons, () => value));

Deno.test("each change does to a matrix what its definition says", () => {
  deepEqual(changed(symmetrize(), [[0, 1, 4], [3, 0, -2], [0, 2, 0]]), [[0, 2, 2], [2, 0, 0], [2, 0, 0]]);
  deepEqual(changed(decayWeights(0.25), [[0, 8], [-4, 0]]), [[0, 6], [-3, 0]]);
  deepEqual(changed(obeyDale(1), [[0, 8], [-4, 0]]), [[0, 8], [0, 0]]);
  deepEqual(changed(obeyDale(0), [[0, 8], [-4, 0]]), [[0, 0], [-4, 0]]);

  const [up, down] = [1, -1].map((value) => columnsOf(changed(obeyDale(0.3), filled(10, value))));
  deepEqual([countOf(up, 1), countOf(down, -1)], [3, 7]);
  ok(up.every((sent, j) => sent.some(Boolean) !== down[j].some(Boolean)));

  for (const symmetric of [false, true]) equal(zerosIn(changed(dilute(0.4, { symmetric }), filled(10, 1))), 36);
  notDeepEqual(changed(dilute(0.4), filled(10, 1), 1), changed(dilute(0.4), filled(10, 1), 2));
  for (const make of [dilute, obeyDale, decayWeights]) throws(() => make(1.5), /it takes a number from 0 to 1/);
});

Deno.test("every connection is as likely as any other to be absent", () => {
  const draws = Array.from({ length: 2000 }, (_, seed) => changed(dilute(0.25), filled(4, 1), seed).flat());
  const shares = draws[0].map((_, k) => draws.filter((weights) => weights[k] === 0).length / draws.length);
  // Four standard errors.
  close(shares.filter((_, k) => k % 5 !== 0), new Array(12).fill(0.25), 0.04);
});

testKernels("any combination of constraints holds exactly, for every infomorphic rule and size", (kernel) => {
  const sometimes = (values) => fc.option(values, { nil: undefined, freq: 2 });
  const specs = fc.record({
    rule: fc.constantFrom(...RULES.filter(({ goal }) => goal).map(({ name }) => name), "red=1,syn=-1"),
    neurons: fc.integer({ min: 11, max: 22 }),
    seed: fc.nat(99),
    bias: fc.constantFrom(0.5, 0.15),
    pin_constant: fc.boolean(),
    dilution: sometimes(fc.constantFrom(0.2, 0.5)),
    dale: sometimes(fc.constantFrom(0.2, 0.5, 0.8)),
    symmetric: sometimes(fc.boolean()),
    weight_decay: sometimes(fc.constantFrom(0.01)),
  });
  const holds = (spec) =>
    checkObeys(trainNetwork(patterned({ ...spec, kernel, load: 0.4, epochs: 6, bins: 8 })).network, spec, "");
  fc.assert(fc.property(specs, holds), { ...SEEDED, numRuns: kernel === "wasm" ? 70 : 25 });
});

Deno.test("an absent connection is absent throughout, and all others learn", () => {
  const absent = (epochs) =>
    trainNetwork(patterned({ neurons: 21, epochs, dilution: 0.3 })).network.weights.map((w) => !w);
  deepEqual(absent(40), absent(1));
  equal(absent(40).filter(Boolean).length, 21 + 0.3 * 21 * 20);
});

Deno.test("with every connection absent nothing is learnt, and a constraint that is off changes no bit", () => {
  const weightsWith = (spec) => trainNetwork(patterned({ neurons: 20, epochs: 20, ...spec })).network.weights;
  ok(weightsWith({ dilution: 1 }).every((weight) => weight === 0));
  deepEqual(weightsWith({ dilution: 0, symmetric: false, weight_decay: 0 }), weightsWith({}));
});

Deno.test("a constrained network stores loads that the same constraint, put on afterwards, destroys", () => {
  for (const [spec, change] of [[{ dilution: 0.5 }, dilute(0.5)], [{ dale: 0.5 }, obeyDale(0.5)]]) {
    const [constrained, free] = [spec, {}].map((spec) => trainNetwork(patterned({ load: 0.5, epochs: 400, ...spec })));
    change(free)(free.network.weights, { epoch: 1, rate: 0 });
    ok(scoreRecall(constrained).accuracy_cos >= 0.95 && scoreRecall(free).accuracy_cos < 0.95);
    ok(fixedPoints(constrained).filter(Boolean).length >= 48);
  }
});

Deno.test("a pinned neuron keeps its value from any cue, and the weights keep their constraint", async () => {
  const rows = rowsOf(patterned({ neurons: 20, load: 0.3 }).patterns).map((row) => [1, -1, ...row]);
  for (const rule of ["redundancy", "robust"]) {
    const { network } = await store(patternsFrom(rows), { rule, epochs: 60, symmetric: true, workers: 1 });
    checkObeys(network, { symmetric: true }, rule);
    const [on, off] = weightRows(network).map((row) => row.reduce((sum, weight) => sum + Math.abs(weight), 0));
    ok(network.bias[0] > on && network.bias[1] < -off);
  }
});

Deno.test("a rule that cannot honour a constraint refuses it before any work, unless it is off", async () => {
  for (const { name: rule } of RULES.filter((rule) => rule.solve)) {
    const refusal = new RegExp(`Cannot use dale 0.5: the rule ${rule} cannot honour it`);
    await rejects(collect(sweep(grid({ rule: ["redundancy", rule], dale: 0.5 }))), refusal);
    throws(() => trainNetwork(patterned({ rule, dale: 0.5 })), refusal);
  }
  const { weights } = trainNetwork(patterned({ rule: "hebbian", dilution: 0, symmetric: false })).network;
  deepEqual(weights, trainNetwork(patterned({ rule: "hebbian" })).network.weights);
});

longTest(
  "the constraints are flags of sweep and store, hold in the saved files, and are columns only when given",
  async () => {
    using folder = scratch();
    const flags = "--epochs 20 --workers 1 --dilution 0.25 --dale 0.75 --symmetric",
      spec = { dilution: 0.25, dale: 0.75, symmetric: true };
    const sweep =
      "sweep --rule redundancy,robust --patterns digits --loads 0.2 --seeds 1 --save-networks --no-figure --out run";
    for (const line of [sweep, "store digits --first 12 --out run/networks/stored.safetensors"]) {
      const { code, stderr } = await command(`${line} ${flags}`, folder.path);
      equal(code, 0, stderr);
    }
    const files = namesIn(folder.at("run/networks"));
    equal(files.length, 3);
    for (const name of files) {
      const { network, trial } = await readNetwork(folder.at("run/networks", name));
      checkObeys(network, spec, name);
      deepEqual([trial.dilution, trial.dale, trial.symmetric], Object.values(spec));
    }
    const { stderr } = await command("store digits --first 12 --epochs 2 --dilution 0.9 --no-symmetric", folder.path);
    match(stderr, /A network holds more without --dilution\./);
    const columns = Object.keys(readCsv(folder.at("run/trials.csv"))[0]);
    deepEqual(columns.slice(columns.indexOf("gamma_res") + 1, columns.indexOf("epoch")), Object.keys(spec));
  },
);
