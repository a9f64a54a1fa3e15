import { deepEqual, equal, match, ok, rejects } from "node:assert/strict";
import { createNetwork, fixedPoints, patternsFrom, readDataset, recallCues, store } from "hopflow";
import { lossWarning } from "../../../pipeline/cli/terminal/loss_warning.ts";
import { flip } from "../../../stages/measure/recall/flip.ts";
import { source } from "../../support/sources.ts";
import { dot, rowsOf } from "../../support/trials.ts";
import { longTest } from "../../support/programs.ts";

const corruptions = (pattern) => pattern.map((_, i) => pattern.with(i, -pattern[i]));

Deno.test("the first 60 digits are all fixed points, and are recalled from three flipped pixels", async () => {
  const digits = rowsOf((await readDataset("digits")).patterns).slice(0, 60);
  const stored = await store(patternsFrom(digits));
  deepEqual(fixedPoints(stored), new Array(60).fill(true));
  const cosines = Array.from(
    { length: 100 },
    (_, seed) => recallCues(stored, { patterns: flip(stored.patterns, 3 / 64, seed) }),
  )
    .flatMap(({ patterns }) => rowsOf(patterns).map((state, p) => dot(state, digits[p]) / 64));
  ok(cosines.reduce((sum, cosine) => sum + cosine) / cosines.length >= 0.85);
});

for (const bits of ["1010101010\n1111100000", "1010101010"]) {
  Deno.test(`with ${bits.replace("\n", " and ")} stored, every one-bit corruption is repaired`, async () => {
    const stored = await store(await readDataset(source(bits)));
    for (const pattern of rowsOf(stored.patterns)) {
      const recalled = recallCues(stored, { patterns: patternsFrom([pattern, ...corruptions(pattern)]) });
      deepEqual(rowsOf(recalled.patterns), new Array(11).fill(pattern));
    }
  });
}

Deno.test("a rule of one's own stores all patterns in their order, however many there are for each neuron", async () => {
  const patterns = patternsFrom(Array.from({ length: 3000 }, (_, p) => [p % 3 ? 1 : -1, p % 5 ? 1 : -1]));
  const rules = [{ name: "ones", solve: () => createNetwork(2, () => 1) }];
  const stored = await store(patterns, { rule: "ones", rules });
  deepEqual([stored.patterns, [...stored.network.weights]], [patterns, [0, 1, 1, 0]]);
  equal(stored.trial.patterns, 3000);
});

Deno.test("what cannot make one network is refused", async () => {
  const patterns = patternsFrom([[1, -1]]);
  await rejects(store(patterns, { rule: "robus" }), /did you mean robust\?/);
  await rejects(store(patterns, { epochs: [1, 2] }), /epochs 1,2: one network takes one value/);
  await rejects(
    store(patternsFrom([new Array(20_000).fill(1)])),
    /would need about 4.47 GiB .* limit is 10000 neurons/,
  );
});

longTest("store stops when more epochs gain nothing, at the network that those epochs give on one thread", async () => {
  // Every other pixel: just enough work for store to count its epochs.
  const rows = rowsOf((await readDataset("fashion", { first: 20 })).patterns);
  const images = patternsFrom(rows.map((row) => row.filter((_, k) => k % 2 === 0).slice(20, 360))), told = [];
  const stored = await store(images, { onEpoch: (epoch) => told.push(epoch) }), { epochs } = stored.trial;
  deepEqual([fixedPoints(stored), epochs], [new Array(20).fill(true), Math.ceil(5000 / 9)]);
  ok(told.every((epoch, k) => epoch > (told[k - 1] ?? 0)) && told.at(-1) === epochs);
  deepEqual(await store(images, { epochs, workers: 1 }), stored);
});

Deno.test("a warning gives each kind of proof, and counts the patterns that have none", async () => {
  const stored = await store(patternsFrom([[1, -1]]), { rule: "hebbian" });
  const lost = ["twin", "twin", "mirror twin", undefined].map((kind, pattern) => (
    { pattern, wrong: 1, conflict: kind && { kind, other: pattern + 10, neuron: 0 } }
  ));
  match(
    lossWarning(stored, lost),
    /: 0, 1, 2, 3\. 0 and 10 differ in .*; 1 more of them has such a twin\. 2 and 12 are opposite .* leaves 1 .* robust may/,
  );
  match(
    lossWarning(stored, lost.slice(0, 1)),
    /tell apart\. --rule modern keeps every pattern, and recalls the nearest\.$/,
  );
});
