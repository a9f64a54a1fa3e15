import { deepEqual, equal, ok } from "node:assert/strict";
import fc from "fast-check";
import { createNetwork, patternsFrom, scoreRecall, seededRandom, settle } from "hopflow";
import { flip } from "../../../stages/recall/flip.ts";
import { patterned, rowsOf, SEEDED } from "../../support/trials.ts";

const recalled = (network, cue, update) => [...settle(network, patternsFrom([cue]), update).values];

/** The rule as written, on plain arrays. */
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
  return history.at(-1);
}

Deno.test("recall follows its definition at any size, with ties, biases and long cycles", () => {
  const sizes = [fc.integer({ min: 2, max: 23 }), fc.integer({ min: 1, max: 11 })];
  fc.assert(
    fc.property(...sizes, fc.nat(), fc.constantFrom("synchronous", "sequential"), (neurons, count, seed, update) => {
      const random = seededRandom(seed);
      const small = () => Math.floor(5 * random()) - 2;
      const network = createNetwork(neurons, small, small);
      const cues = patterned({ neurons, load: count / neurons, seed }).patterns;
      deepEqual(rowsOf(settle(network, cues, update)), rowsOf(cues).map((cue) => byDefinition(network, cue, update)));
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
