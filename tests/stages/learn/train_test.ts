import { deepEqual, equal, notDeepEqual, ok, throws } from "node:assert/strict";
import { firstValueFrom, of, skip } from "rxjs";
import {
  createNetwork,
  evaluateGoal,
  patternsFrom,
  readDataset,
  scoreRecall,
  train,
  trainEpochs,
  trainNetwork,
} from "hopflow";
import { nextTurn } from "../../../stages/learn/next_turn.ts";
import { close } from "../../support/close.ts";
import { fixture } from "../../support/files.ts";
import { longTest } from "../../support/programs.ts";
import { collect, patterned } from "../../support/trials.ts";

const SMALL = { neurons: 30, load: 1, epochs: 200 };
const weightsOf = (spec) => trainNetwork(patterned({ ...SMALL, epochs: 5, ...spec })).network.weights;

/** A rule whose every weight counts the epochs so far, in one array that it goes on changing. */
function counter() {
  const network = createNetwork(30, () => 0);
  const learn = (epochs) => {
    network.weights.set(createNetwork(30, () => network.weights[1] + epochs).weights);
    return network;
  };
  return { name: "counter", start: () => learn, network };
}

Deno.test("Hebb's weights are the sum of outer products, without the diagonal", () => {
  const patterns = patternsFrom([[1, 1, -1], [1, -1, -1], [1, 1, 1], [1, 1, -1]]);
  const { network, epoch } = trainNetwork({ ...patterned({ rule: "hebbian", neurons: 3 }), patterns });
  deepEqual([[...network.weights], epoch], [[0, 2, -2, 2, 0, 0, -2, 0, 0], 0]);
});

Deno.test("goals that hold target information store a load of 1, and those without do not", () => {
  const stores = (rule) =>
    scoreRecall(trainNetwork(patterned({ neurons: 100, load: 1, epochs: 500, rule }))).accuracy_cos >= 0.95;
  deepEqual(["redundancy", "target-information", "optimized-1", "optimized-2"].filter((rule) => !stores(rule)), []);
  deepEqual(["hebbian", "recurrent-information", "co-information"].filter(stores), []);
});

Deno.test("each named rule is the goal that the fixtures give under its name", () => {
  for (const { name, input: { goal } } of fixture("goal.json")) {
    deepEqual(weightsOf({ rule: name.split(",")[0] }), weightsOf({ goal }), name);
  }
});

Deno.test("every parameter of training reaches the weights", () => {
  const changes = {
    seed: 1,
    epochs: 6,
    optimizer: "sgd",
    learning_rate: 0.1,
    train_target_weight: true,
    target_weight: 1,
    train_flips: 0.1,
    binning: "hard",
    bins: 9,
    gradient: "exact",
    kernel: "float64",
  };
  for (const [name, value] of Object.entries(changes)) notDeepEqual(weightsOf({ [name]: value }), weightsOf({}), name);
});

Deno.test("the first weights have the standard deviation 0.001·√(2/N)", () => {
  const weights = weightsOf({ neurons: 200, load: 0.1, epochs: 1, learning_rate: 1e-12 });
  close(Math.sqrt(weights.reduce((sum, w) => sum + w * w, 0) / (200 * 199)), 1e-4, 2e-6);
});

Deno.test("the operator and the plain function train the same network", async () => {
  const trial = patterned(SMALL);
  deepEqual(await collect(of(trial).pipe(train())), [trainNetwork(trial)]);
});

Deno.test("checkpoints are log-spaced, and each keeps the network of its own epoch", async () => {
  const trial = patterned({ ...SMALL, rule: "counter", epochs: 2 ** 14 });
  const steps = await collect(of(trial).pipe(trainEpochs({ rules: [counter()] })));
  const powers = Array.from({ length: 15 }, (_, k) => 2 ** k);
  deepEqual(steps.map(({ epoch }) => epoch), powers);
  deepEqual(steps.map(({ network }) => network.weights[1]), powers);
});

Deno.test("unsubscribing stops a training that would never end", async () => {
  const rule = counter();
  const trial = patterned({ ...SMALL, rule: "counter", epochs: 1e9 });
  await firstValueFrom(of(trial).pipe(trainEpochs({ rules: [rule] }), skip(2)));
  const reached = rule.network.weights[1];
  for (let turn = 0; turn < 5; turn++) await nextTurn();
  equal(rule.network.weights[1], reached);
});

Deno.test("stop_when_stored ends at the first checkpoint that recalls", async () => {
  const steps = await collect(of(patterned(SMALL)).pipe(trainEpochs()));
  const first = steps.find((step) => scoreRecall(step).accuracy_cos >= 0.95);
  const stopped = trainNetwork(patterned({ ...SMALL, stop_when_stored: true }));
  ok(first.epoch > 1 && first.epoch < 200);
  deepEqual([stopped.epoch, stopped.network], [first.epoch, first.network]);
});

Deno.test("neurons that never vary are held by a bias, and no others", () => {
  const patterns = patternsFrom([[1, -1, 1], [1, -1, -1]]);
  const { network } = trainNetwork({ ...patterned({ rule: "hebbian", neurons: 3, pin_constant: true }), patterns });
  deepEqual([[...network.bias], [...network.weights]], [[1, -1, 0], [0, 0, 0, 0, 0, 0, 0, 0, 0]]);
});

longTest("redundancy recalls handwritten digits, thanks to the pinned pixels", async () => {
  const dataset = await readDataset("digits");
  const accuracy = (spec) => scoreRecall(trainNetwork(patterned({ dataset, load: 0.5, ...spec }))).accuracy_cos;
  ok(accuracy({}) >= 0.99);
  ok(accuracy({ pin_constant: false }) < 0.95);
});

Deno.test("a rule's network that is unfit for recall is refused with its fault", () => {
  const trainOn = (network) => () =>
    trainNetwork(patterned({ ...SMALL, rule: "own" }), { rules: [{ name: "own", solve: () => network }] });
  const sound = createNetwork(30, () => 1);
  throws(trainOn(createNetwork(29, () => 1)), /30 × 30 weights/);
  throws(trainOn(undefined), /30 × 30 weights/);
  throws(trainOn(createNetwork(30, () => NaN)), /finite/);
  throws(trainOn({ ...sound, weights: sound.weights.with(31, 1) }), /diagonal/);
});

Deno.test("evaluateGoal refuses what is no network, pattern or goal", () => {
  const input = { weights: [[0, 1], [1, 0]], patterns: [[1, -1]], goal: { red: 1 } };
  throws(() => evaluateGoal({ ...input, weights: [[0, 1]] }), /2 × 2/);
  throws(() => evaluateGoal({ ...input, patterns: [[1, 0]] }), /row 1/);
  throws(() => evaluateGoal({ ...input, goal: { sny: 1 } }), /sny=1/);
});

Deno.test("a training on a GPU pauses about twice a second, however fast or slow its epochs are", () => {
  const { now } = performance;
  try {
    for (const [milliseconds, longest] of [[0.5, 1000], [100, 5], [5000, 1]]) {
      let clock = 0;
      performance.now = () => clock;
      const slices = [],
        learn = (epochs) => (slices.push(epochs), clock += epochs * milliseconds, createNetwork(2, () => 0));
      trainNetwork(patterned({ rule: "timed", neurons: 2, load: 1, kernel: "webgpu" }), {
        rules: [{ name: "timed", start: () => learn }],
      });
      close(Math.max(...slices), longest, 1);
    }
  } finally {
    performance.now = now;
  }
});
