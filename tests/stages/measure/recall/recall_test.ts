import { deepEqual, equal, notDeepEqual, ok } from "node:assert/strict";
import fc from "fast-check";
import {
  createNetwork,
  patternsFrom,
  scoreRecall,
  seededRandom,
  settle,
  toleratedFlips,
  trainNetwork,
  trajectories,
} from "hopflow";
import { flip } from "../../../../stages/measure/recall/flip.ts";
import { close } from "../../../support/close.ts";
import { patterned, rowsOf, SEEDED } from "../../../support/trials.ts";

const recalled = (network, cue, update) => [...settle(network, patternsFrom([cue]), update).values];

/** Every state, by the rule as written, on plain arrays. */
function byDefinition({ neurons, weights, bias }, cue, update) {
  const history = [cue];
  while (history.length <= 100) {
    const before = history.at(-1);
    const state = [...before];
    const seen = update === "sequential" ? state : before;
    for (let i = 0; i < neurons; i++) {
      state[i] = Math.sign(seen.reduce((sum, y, j) => sum + weights[i * neurons + j] * y, bias[i])) || before[i];
    }
    const repeats = history.slice(-2).some((earlier) => String(earlier) === String(state));
    history.push(state);
    if (repeats) break;
  }
  return history;
}

Deno.test("recall follows its definition at any size, with ties, biases and long cycles", () => {
  const sizes = [fc.integer({ min: 2, max: 23 }), fc.integer({ min: 1, max: 11 })];
  fc.assert(
    fc.property(...sizes, fc.nat(), fc.constantFrom("synchronous", "sequential"), (neurons, count, seed, update) => {
      const random = seededRandom(seed);
      const small = () => Math.floor(5 * random()) - 2;
      const network = createNetwork(neurons, small, small);
      const cues = patterned({ neurons, load: count / neurons, seed }).patterns;
      const paths = rowsOf(cues).map((cue) => byDefinition(network, cue, update));
      deepEqual(rowsOf(settle(network, cues, update)), paths.map((path) => path.at(-1)));
      deepEqual(trajectories(network, cues, update).map(rowsOf), paths);
    }),
    SEEDED,
  );
});

Deno.test("a field of 0 keeps its state", () => {
  deepEqual(recalled(createNetwork(3, () => 0), [1, -1, 1]), [1, -1, 1]);
});

Deno.test("two neurons that copy each other swap for ever together, and agree in turn", () => {
  const pair = createNetwork(2, () => 1);
  deepEqual(recalled(pair, [1, -1], "synchronous"), [1, -1]);
  deepEqual(recalled(pair, [1, -1], "sequential"), [-1, -1]);
});

Deno.test("a ring of 7 that never settles is scored after 100 steps, which move it by 2", () => {
  const ring = createNetwork(7, (i, j) => Number(i === (j + 1) % 7));
  deepEqual(recalled(ring, [1, -1, -1, -1, -1, -1, -1]), [-1, -1, 1, -1, -1, -1, -1]);
});

Deno.test("exactly ⌊fN⌋ elements of each cue are flipped, and more flips add to fewer", () => {
  const { patterns } = patterned({ neurons: 100, load: 0.1 });
  const flipped = (share) =>
    rowsOf(flip(patterns, share, 0)).map((row, p) => row.flatMap((y, i) => y === rowsOf(patterns)[p][i] ? [] : i));
  for (const [share, count] of [[0, 0], [0.059, 5], [0.29, 29], [1, 100]]) {
    deepEqual(flipped(share).map((places) => places.length), new Array(10).fill(count));
  }
  ok(flipped(0.1).every((places, p) => new Set(places).isSubsetOf(new Set(flipped(0.2)[p]))));
  equal(new Set(flipped(0.1).map(String)).size, 10);
});

Deno.test("the accuracies are the mean cosine, and the share of cosines from 0.95 up", () => {
  const wrongIn = (count) => Array.from({ length: 40 }, (_, i) => i < count ? -1 : 1);
  const allOn = createNetwork(40, () => 0, () => 1);
  const trial = { ...patterned({ neurons: 40 }), network: allOn, patterns: patternsFrom([0, 1, 2, 37].map(wrongIn)) };
  deepEqual(scoreRecall(trial), { accuracy_cos: (40 + 38 + 36 - 34) / 160, accuracy_threshold: 0.5 });
});

Deno.test("in stochastic recall a neuron is +1 with probability σ(r)", () => {
  const { patterns: cues } = patterned({ neurons: 4, load: 1000 });
  const biases = [-2, 0, 1, 3];
  const states = rowsOf(settle(createNetwork(4, () => 0, (i) => biases[i]), cues, "stochastic"));
  const shares = biases.map((_, i) => states.filter((state) => state[i] > 0).length / states.length);
  // Four standard errors of 4000 draws.
  close(shares, biases.map((r) => 1 / (1 + Math.exp(-r))), 0.032);
});

Deno.test("stochastic recall takes 20 steps, which move a ring of 7 by 6, and goes on past a fixed point", () => {
  const ring = createNetwork(7, (i, j) => 100 * Number(i === (j + 1) % 7));
  deepEqual(recalled(ring, [1, -1, -1, -1, -1, -1, -1], "stochastic"), [-1, -1, -1, -1, -1, -1, 1]);
  equal(trajectories(ring, patternsFrom([new Array(7).fill(1)]), "stochastic")[0].count, 21);
});

Deno.test("the noise of stochastic recall follows the trial's seed", () => {
  const trial = { ...patterned({ neurons: 30, update: "stochastic" }), network: createNetwork(30, () => 0) };
  deepEqual(scoreRecall(trial), scoreRecall(trial));
  notDeepEqual(scoreRecall({ ...trial, seed: 1 }), scoreRecall(trial));
});

Deno.test("f_max is the last number of flips before the first that is not repaired", () => {
  const trial = patterned({ neurons: 200, load: 0.005 });
  // A network that changes nothing leaves a cosine of 1 − 2f.
  equal(toleratedFlips({ ...trial, network: createNetwork(200, () => 0) }), 0.025);
  equal(toleratedFlips({ ...trial, network: createNetwork(200, () => 0, (i) => trial.patterns.values[i]) }), 1);
  equal(toleratedFlips({ ...trial, network: createNetwork(200, () => 0, () => 1) }), 0);
  equal(toleratedFlips(trainNetwork({ ...trial, rule: "hebbian", flips: 0.9 })), 99 / 200);
});
