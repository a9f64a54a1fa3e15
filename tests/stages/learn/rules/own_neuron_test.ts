import { deepEqual, equal, match, notDeepEqual, ok, throws } from "node:assert/strict";
import { of } from "rxjs";
import {
  evaluateGoal,
  evaluateNeuron,
  fieldsOf,
  infomorphic,
  neuronAtoms,
  scoreControl,
  scoreRecall,
  takeCourse,
  toRow,
  trainEpochs,
  trainNetwork,
} from "hopflow";
import { trainingRow } from "../../../../stages/measure/inspect/training_row.ts";
import { close } from "../../../support/close.ts";
import { command, succeed } from "../../../support/commands.ts";
import { readCsv, scratch } from "../../../support/files.ts";
import { testKernels } from "../../../support/kernels.ts";
import { longTest } from "../../../support/programs.ts";
import { collect, patterned, rowsOf, weightRows } from "../../../support/trials.ts";
import { withWarnings } from "../../../support/warnings.ts";

const RED = { red: 1 }, SYN = { syn: 1, res: -0.5 };

/** A trial that is trained by a rule with this goal and these options. */
const trainedBy = (spec, goal, options) =>
  trainNetwork(patterned({ rule: "own", ...spec }), { rules: [infomorphic("own", goal, options)] });

testKernels("on hard bins, a neuron with a goal of its own learns what it would if all had that goal", (kernel) => {
  const spec = { neurons: 11, load: 1.5, epochs: 5, binning: "hard", kernel };
  const [mixed, red, syn] = [(i, { neurons }) => i % 3 === neurons % 3 ? SYN : RED, RED, SYN]
    .map((goal) => weightRows(trainedBy(spec, goal).network));
  deepEqual(mixed, mixed.map((_, i) => (i % 3 === 2 ? syn : red)[i]));
  notDeepEqual(red[2], syn[2]);
});

testKernels("a schedule changes the goal for its epoch alone, and Adam goes on", (kernel, slack) => {
  const trial = patterned({ neurons: 8, load: 1.5, epochs: 3, kernel }), patterns = rowsOf(trial.patterns);
  const firstWeights = Float32Array.from({ length: 64 }, (_, k) => k % 9 === 0 ? 0 : Math.sin(k) / 4);
  // The rule's own goal needs no bins, and the schedule's does.
  const goals = [{ red: 1, unq_t: 1 }, SYN, { red: 1, unq_t: 1 }];
  const schedule = (progress) => progress === 1 / 3 ? { goal: SYN } : undefined;
  const { weights } = takeCourse(trial, { goal: goals[0], firstWeights, schedule })(3);
  const expected = [...firstWeights], [mean, variance] = [0, 1].map(() => new Array(64).fill(0));
  goals.forEach((goal, done) => {
    const rows = weightRows({ neurons: 8, weights: Float64Array.from(expected) });
    evaluateGoal({ weights: rows, patterns, goal, kernel: "float64" }).gradient.flat().forEach((slope, k) => {
      [mean[k], variance[k]] = [0.9 * mean[k] + 0.1 * slope, 0.999 * variance[k] + 0.001 * slope ** 2];
      expected[k] += 0.05 * mean[k] / (1 - 0.9 ** (done + 1)) /
        (Math.sqrt(variance[k] / (1 - 0.999 ** (done + 1))) + 1e-8);
    });
  });
  close([...weights], expected, 2e-3 * slack);
});

Deno.test("a row has γ only if one goal of five atoms was ascended", () => {
  const gammaOf = (goal, options) => toRow(trainedBy({ neurons: 6, epochs: 2 }, goal, options)).gamma_red;
  deepEqual(
    [
      gammaOf({ "{1}{2}": 0.5 }),
      gammaOf(RED, { activation: (r, t) => r + t, schedule: () => ({ learning_rate: 0.1 }) }),
      gammaOf(() => RED),
      gammaOf(RED, { schedule: () => ({ goal: SYN }) }),
    ],
    [0.5, 1, null, null],
  );
});

Deno.test("a rule with an activation stores patterns, at checkpoints, under constraints and with its control", async () => {
  const rules = [infomorphic("own", RED, { activation: (r, t) => 4 * Math.tanh(r / 4) + t })];
  const trial = patterned({ rule: "own", neurons: 30, load: 0.5, epochs: 100, symmetric: true, dilution: 0.2 });
  const reached = await collect(of(trial).pipe(trainEpochs({ rules }))), last = reached.at(-1);
  const rows = weightRows(last.network);
  deepEqual([reached.length > 10, scoreRecall(last).accuracy_cos, scoreControl(last).fixed_points], [true, 1, 1]);
  ok(scoreControl(last).accuracy_unseen < 0.5);
  deepEqual(rows, rows.map((row, i) => row.map((_, j) => rows[j][i])));
  equal(rows.flat().filter((weight) => weight !== 0).length, 0.8 * 30 * 29);
});

Deno.test("a network's atoms are those of its own activation, with its learnt bias in the field", () => {
  const activation = (r, t) => r * (0.5 + 1 / (1 + Math.exp(-2 * r * t)));
  const spec = { neurons: 9, load: 3, epochs: 8, binning: "hard", bins: 5, learn_bias: true, measure: "pm" };
  const trained = trainedBy(spec, RED, { activation }), { network, patterns } = trained;
  const fields = rowsOf({ ...patterns, values: fieldsOf(network, patterns) });
  neuronAtoms(trained).forEach((got, i) => {
    const own = [fields.map((row) => row[i]), rowsOf(patterns).map((row) => 2.3 * row[i])];
    const { atoms } = evaluateNeuron({ fields: own, bins: [5, 2], activation, measure: "pm", goal: {} });
    close(Object.values(got), Object.values(atoms), 1e-5);
  });
});

Deno.test("an activation that recall does not follow gets a warning, and one that gives NaN fails at once", async () => {
  const warningsOf = async (activation) =>
    (await withWarnings(() => trainedBy({ neurons: 6, epochs: 1 }, RED, { activation }))).warnings;
  deepEqual(await warningsOf((r, t) => r * r * r + t), []);
  match((await warningsOf((r, t) => r + t - 0.5))[0], /takes the sign of r, .* for the fields \(0.1, 0\)/);
  let epochs = 0;
  await withWarnings(() =>
    throws(
      () => trainedBy({ neurons: 6 }, RED, { activation: (r, t) => Math.sqrt(r) + t, schedule: () => void epochs++ }),
      /Cannot use the activation: it gives NaN for the fields \(-/,
    )
  );
  equal(epochs, 1);
});

Deno.test("a goal or an activation that does not fit the sources is refused when the rule is made", () => {
  throws(() => infomorphic("own", { "{1}{2}{3}": 1 }), /there is no atom \{1\}\{2\}\{3\}/);
  throws(() => infomorphic("own", RED, { activation: (r, t, c) => r + t + c }), /takes 3 fields of 2 sources/);
  throws(() => trainedBy({ neurons: 4 }, (i) => i < 3 ? RED : { rde: 1 }), /there is no atom rde/);
  throws(() => trainedBy({ neurons: 4, kernel: "webgpu", train_measure: "pm" }, RED), /Cannot use kernel webgpu/);
});

Deno.test("train_measure is the measure whose gradient is ascended, and whose goal the training table has", () => {
  const spec = { neurons: 8, load: 2, epochs: 1, optimizer: "sgd", learning_rate: 1, binning: "hard", bins: 3 };
  const first = Float32Array.from({ length: 64 }, (_, k) => k % 9 === 0 ? 0 : Math.sin(k * k) / 2);
  for (const measure of ["sx", "min", "mmi", "pm"]) {
    const trained = trainedBy({ ...spec, train_measure: measure }, RED, { firstWeights: () => first });
    const patterns = rowsOf(trained.patterns), [row] = weightRows({ neurons: 8, weights: first });
    const fields = [
      patterns.map((xi) => xi.reduce((sum, x, j) => sum + x * row[j], 0)),
      patterns.map(([t]) => 2.3 * t),
    ];
    const [slopes] = evaluateNeuron({ fields, bins: [3, 2], measure, goal: RED }).slopes;
    const step = row.map((_, j) => j && patterns.reduce((sum, xi, p) => sum + slopes[p] * xi[j], 0));
    close(weightRows(trained.network)[0], row.map((weight, j) => weight + step[j]), 1e-5, measure);
    close(trainingRow(trained).goal, trainingRow({ ...trained, measure }).red, 1e-12);
  }
});

Deno.test("a measure that the goal does not need is said to have no effect, and has none", async () => {
  const [plain, other] = await Array.fromAsync(
    ["sx", "mmi"],
    (train_measure) =>
      withWarnings(() => trainNetwork(patterned({ rule: "target-information", neurons: 8, epochs: 3, train_measure }))),
  );
  deepEqual([plain.warnings, other.value.network.weights], [[], plain.value.network.weights]);
  match(other.warnings[0], /train_measure has no effect on the rule target-information/);
});

Deno.test("a rule that would pass over train_measure or learn_bias refuses it, and hidden neurons take the first", () => {
  const trainedWith = (spec) => trainNetwork(patterned({ neurons: 20, load: 0.5, epochs: 500, ...spec }));
  throws(() => trainedWith({ rule: "hebbian", learn_bias: true }), /learn_bias true: the rule hebbian cannot honour/);
  throws(() => trainedWith({ rule: "robust", train_measure: "pm" }), /train_measure pm: the rule robust cannot honour/);
  throws(() => trainedWith({ hidden: 10, learn_bias: true }), /biases are always learnt/);
  const [sx, pm] = ["sx", "pm"].map((train_measure) => trainedWith({ hidden: 10, train_measure }));
  equal(scoreControl(pm).fixed_points, 1);
  notDeepEqual(fieldsOf(pm.network, pm.patterns), fieldsOf(sx.network, sx.patterns));
});

testKernels("a learnt bias holds mirror twins, which no weights can, also under constraints", (kernel) => {
  // Neuron 0 has opposite inputs in the first two patterns, and the same target.
  const drawn = patterned({ neurons: 16, load: 0.5, seed: 3 }).patterns, values = drawn.values.slice();
  values.set(values.subarray(0, 16).map((value, i) => i === 0 ? value : -value), 16);
  for (const spec of [{}, { rule: "robust" }, { rule: "high-capacity", weight_decay: 1e-4 }]) {
    const shareBy = (learn_bias) => {
      const trial = patterned({ neurons: 16, load: 0.5, epochs: 120, bins: 20, kernel, learn_bias, ...spec });
      return scoreControl(trainNetwork({ ...trial, patterns: { ...drawn, values } })).fixed_points;
    };
    deepEqual([shareBy(false) < 1, shareBy(true)], [true, 1], JSON.stringify(spec));
  }
}, ["wasm", "int16"]);

testKernels("a bias takes the step of a weight whose input is always +1", (kernel, slack) => {
  const spec = { neurons: 6, load: 2, epochs: 1, optimizer: "sgd", learning_rate: 1, binning: "hard", bins: 3, kernel };
  const first = Float32Array.from({ length: 36 }, (_, k) => k % 7 === 0 ? 0 : Math.sin(k * k) / 2);
  const { network, patterns } = trainedBy({ ...spec, learn_bias: true }, RED, { firstWeights: () => first });
  weightRows({ neurons: 6, weights: first }).forEach((row, i) => {
    const samples = rowsOf(patterns), r = samples.map((xi) => xi.reduce((sum, x, j) => sum + x * row[j], 0));
    const [slopes] = evaluateNeuron({ fields: [r, samples.map((xi) => 2.3 * xi[i])], bins: [3, 2], goal: RED }).slopes;
    close(network.bias[i], slopes.reduce((sum, slope) => sum + slope), 1e-5 * slack);
  });
});

longTest("the two flags are axes of a run and options of store, and a GPU is refused before any work", async () => {
  using folder = scratch();
  const small = "--rule redundancy --neurons 12 --loads 0.5 --epochs 30 --seeds 1 --workers 1 --no-figure --out run";
  await succeed(`sweep ${small} --train-measure sx,pm --learn-bias false,true`, folder);
  const rows = readCsv(folder.at("run/trials.csv"));
  deepEqual(rows.map((row) => `${row.train_measure} ${row.learn_bias}`), [
    "sx false",
    "sx true",
    "pm false",
    "pm true",
  ]);
  equal(new Set(rows.map(({ red }) => red)).size, 4);
  const refused = await command(`sweep ${small} --train-measure pm --kernel webgpu`, folder.path);
  deepEqual([refused.code, /--kernel webgpu: it has no other activation/.test(refused.stderr)], [2, true]);

  await succeed(
    "store digits --first 5 --rule redundancy --train-measure pm --learn-bias --epochs 30 --out net",
    folder,
  );
  const { stderr } = await succeed("store digits --first 6 --add net --epochs 30 --out more", folder);
  match(stderr, /--train-measure=pm --learn-bias=true/);
});
