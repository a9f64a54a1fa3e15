import { deepEqual, equal, match, ok, rejects, throws } from "node:assert/strict";
import { of } from "rxjs";
import {
  evaluateNeuron,
  fieldsOf,
  fixedPoints,
  followRecall,
  infomorphic,
  meanAtoms,
  neuronAtoms,
  patternsFrom,
  readNetwork,
  recallCues,
  saveNetwork,
  scoreControl,
  scoreRecall,
  setParameters,
  settle,
  store,
  toRow,
  trainNetwork,
} from "hopflow";
import { close } from "../../support/close.ts";
import { command, succeed } from "../../support/commands.ts";
import { fixturePath, readCsv, scratch } from "../../support/files.ts";
import { longTest } from "../../support/programs.ts";
import { collect, dot, patterned, rowsOf, weightRows } from "../../support/trials.ts";
import { withWarnings } from "../../support/warnings.ts";

const CODES = [[1, -1, 1], [-1, 1, 1]];
const inTurn = (count, shift = 0) => patternsFrom(Array.from({ length: count }, (_, p) => CODES[(p + shift) % 2]));
const context = ({ patterns }) => inTurn(patterns.count);
const rules = [infomorphic("own", { red: 1 }, { context })];

/** Pairs of patterns that differ in their first element alone. Only a context can tell those apart. */
function twinsTrial(spec = {}) {
  const trial = patterned({ rule: "own", neurons: 24, load: 0.5, epochs: 200, binning: "hard", ...spec });
  const rows = rowsOf(trial.patterns);
  return { ...trial, patterns: patternsFrom(rows.map((_, p) => rows[p - p % 2].with(0, p % 2 ? 1 : -1))) };
}

const twins = trainNetwork(twinsTrial(), { rules });

Deno.test("a field is W y + bias + V c, and has no V c without a context", () => {
  const { network, patterns } = twins, { rows: count, columns: neurons, values } = network.contextWeights;
  const [W, V] = [weightRows(network), rowsOf({ neurons, count, values })];
  const expected = (codeOf) => rowsOf(patterns).flatMap((y, p) => W.map((w, i) => dot(w, y) + dot(V[i], codeOf(p))));
  const fieldsIn = (context) => [...fieldsOf(network, { ...patterns, context })];
  close(fieldsIn(patterns.context), expected((p) => CODES[p % 2]), 1e-4);
  close(fieldsIn(inTurn(1)), expected(() => CODES[0]), 1e-4);
  close(fieldsIn(undefined), expected(() => [0, 0, 0]), 1e-4);
  throws(() => settle(network, { ...patterns, context: inTurn(5) }), /it has 5 codes of 3 elements/);
});

Deno.test("a context decides between twins, in each kind of recall and in the control", async () => {
  const { network, patterns } = twins, swapped = patternsFrom(rowsOf(patterns).map((_, p, all) => all[p ^ 1]));
  for (const update of ["synchronous", "sequential"]) {
    equal(scoreRecall(setParameters(twins, { update, mask: 0.05, flips: 0.05 })).accuracy_cos, 1);
    deepEqual(settle(network, { ...patterns, context: inTurn(12, 1) }, update).values, swapped.values);
  }
  equal(scoreControl(twins).fixed_points, 1);
  ok(scoreControl(twins).accuracy_unseen < 0.7);
  ok((await collect(of(twins).pipe(followRecall({ cues: 3 })))).every(({ cosine }) => cosine === 1));
  ok(scoreControl(trainNetwork(twinsTrial({ rule: "redundancy" }))).fixed_points <= 0.5);
});

Deno.test("a context goes with a bias, constraints, flips, pinning and each kernel of the processor", () => {
  const specs = [
    { learn_bias: true, train_flips: 0.02, kernel: "int16" },
    { symmetric: true, weight_decay: 0.001, pin_constant: true, kernel: "float64" },
    { train_measure: "pm", binning: "soft", bins: 20 },
  ];
  for (const spec of specs) {
    equal(
      scoreControl(trainNetwork(twinsTrial({ ...spec, epochs: 300 }), { rules })).fixed_points,
      1,
      JSON.stringify(spec),
    );
  }
});

Deno.test("the 18 atoms are those of field, target and context, and the five are sums of them", () => {
  const trained = trainNetwork(twinsTrial({ epochs: 3, bins: 4 }), { rules }), { network, patterns } = trained;
  const [atoms] = neuronAtoms(trained), samples = rowsOf(patterns), V = [...network.contextWeights.values.slice(0, 3)];
  const fields = [
    samples.map((y) => dot(weightRows(network)[0], y)),
    samples.map(([t]) => 2.3 * t),
    samples.map((_, p) => dot(V, CODES[p % 2])),
  ];
  const expected = evaluateNeuron({ fields, bins: [4, 2, 4], goal: {} }).atoms;
  for (const name in expected) close(atoms[name], expected[name], 1e-5, name);
  const sumOf = (...names) => names.reduce((sum, name) => sum + atoms[name], 0);
  close([atoms.red, atoms.unq_t], [sumOf("{1}{2}{3}", "{1}{2}", "{2}{3}", "{2}{13}"), atoms["{2}"]], 1e-9);
});

Deno.test("red is the goal of its four atoms, which no γ column can state", () => {
  const four = infomorphic("own", { "{1}{2}{3}": 1, "{1}{2}": 1, "{2}{3}": 1, "{2}{13}": 1 }, { context });
  const spelt = trainNetwork(twinsTrial(), { rules: [four] });
  deepEqual([spelt.network.weights, toRow(spelt).gamma_red, toRow(twins).gamma_red], [twins.network.weights, null, 1]);
});

Deno.test("broja gives the five atoms, and says that it leaves out the 18", async () => {
  const { value, warnings } = await withWarnings(() => meanAtoms({ ...twins, measure: "broja", samples: 6 }));
  deepEqual(Object.keys(value), ["red", "unq_r", "unq_t", "syn", "res"]);
  match(warnings[0], /broja is defined for two sources/);
});

Deno.test("contexts that do not fit the patterns are refused before training", () => {
  const trainWith = (context) => trainNetwork(twinsTrial(), { rules: [infomorphic("own", { red: 1 }, { context })] });
  throws(() => trainWith(() => inTurn(11)), /for each of the 12 patterns/);
  throws(() => trainWith(() => {}), /gives no codes/);
});

Deno.test("a network's file keeps the weights and the codes of its contexts", async () => {
  using folder = scratch();
  const stored = await store(twinsTrial().patterns, { rule: "own", rules, epochs: 200, binning: "hard" });
  saveNetwork(stored, folder.at("net"));
  deepEqual(await readNetwork(folder.at("net")), stored);
  deepEqual(stored.patterns.context, inTurn(12));
  const bytes = Deno.readFileSync(folder.at("net")), at = new TextDecoder("latin1").decode(bytes).indexOf("[12,3]");
  bytes.set(new TextEncoder().encode("[3,12]"), at);
  await rejects(readNetwork(folder.write("damaged", bytes)), /its contexts are not a matrix/);
});

Deno.test("a file of version 3 opens, and recall takes its context from a file", async () => {
  using folder = scratch();
  const path = fixturePath("version_3/context.safetensors"), stored = await readNetwork(path);
  deepEqual([fixedPoints(stored), stored.patterns.context], [new Array(12).fill(true), inTurn(12)]);
  const cue = patternsFrom(rowsOf(stored.patterns).slice(2, 3));
  equal(recallCues(stored, { patterns: { ...cue, context: inTurn(1, 1) } }).report[0].nearest, 3);

  folder.write("cues.csv", `${cue.values}\n${cue.values}\n`);
  const nearestIn = async (codes) => {
    await succeed(`recall ${path} cues.csv --context ${folder.write("codes.csv", codes)} --report report.csv`, folder);
    return readCsv(folder.at("report.csv")).map(({ nearest }) => nearest);
  };
  deepEqual([await nearestIn("0,1,1\n"), await nearestIn("-1,1,1\n1,-1,1\n")], [["3", "3"], ["3", "2"]]);
  match((await succeed(`recall ${path} cues.csv`, folder)).stderr, /recalls in none; --context gives one/);
  const refusals = [
    [`${path} cues.csv --context ${folder.write("short.csv", "1,0\n")}`, /takes one code of 3/],
    [`${fixturePath("version_2/dense.safetensors")} cues.csv --context codes.csv`, /trained without contexts/],
  ];
  for (const [line, cause] of refusals) {
    const { code, stderr } = await command(`recall ${line}`, folder.path);
    deepEqual([code, cause.test(stderr)], [2, true], stderr);
  }
});

longTest("a run's rows have the 18 atoms, even if its first rule has no context", async () => {
  using folder = scratch();
  folder.write(
    "rules.ts",
    `import { estimatePid, generatePatterns, infomorphic, recall, train } from "hopflow";
    export const rules = [infomorphic("own", { "{1}{2}": 1 }, { context: ({ patterns }) => patterns })];
    export default (trial$) => trial$.pipe(generatePatterns(), train({ rules }), recall(), estimatePid());`,
  );
  const { stdout, stderr } = await succeed(
    "sweep --pipeline rules.ts --rule redundancy,own --neurons 8 --loads 1 --epochs 3 --seeds 1 --workers 2 " +
      "--trace --stdout csv --out run --quiet",
    folder,
  );
  for (const path of [folder.write("out.csv", stdout), folder.at("run/trials.csv"), folder.at("run/training.csv")]) {
    const rows = readCsv(path);
    deepEqual([rows[0]["{1}{23}"], Number.isFinite(parseFloat(rows.at(-1)["{1}{23}"]))], ["", true], path + stderr);
  }
});
