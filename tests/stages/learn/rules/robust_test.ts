import { deepEqual, equal, notDeepEqual, ok } from "node:assert/strict";
import fc from "fast-check";
import { patternsFrom, readDataset, scoreRecall, seededRandom, toleratedFlips, trainNetwork } from "hopflow";
import { drawFlips } from "../../../../stages/learn/ascent/cue_noise.ts";
import { bearableFlips, robust } from "../../../../stages/learn/rules/robust.ts";
import { close } from "../../../support/close.ts";
import { longTest } from "../../../support/programs.ts";
import { alignments, patterned, SEEDED, weightRows } from "../../../support/trials.ts";

const trained = (spec) => trainNetwork(patterned({ rule: "robust", ...spec }));
const held = (trial) => alignments(trial).map((own) => own.map((alignment) => alignment > 0));

Deno.test("each element is flipped with the given probability, independently of its neighbour", () => {
  const [random, draws] = [seededRandom("test"), 20_000];
  for (const probability of [0, 0.03, 0.5]) {
    const samples = Array.from({ length: draws }, () => drawFlips(random, 5, probability));
    ok(samples.every((hits) => hits.every((index, k) => index < 5 && index > (hits[k - 1] ?? -1))));
    for (const indices of [[0], [2], [4], [0, 1], [3, 4]]) {
      const share = samples.filter((hits) => indices.every((index) => hits.includes(index))).length / draws;
      const expected = probability ** indices.length;
      close(share, expected, 4 * Math.sqrt(expected / draws), `${probability}: ${indices}`);
    }
  }
});

Deno.test("training on flipped cues widens redundancy's basins", () => {
  const [clean, noisy] = [0, 0.07].map((train_flips) =>
    toleratedFlips(trained({ rule: "redundancy", load: 0.4, epochs: 1000, train_flips }))
  );
  ok(noisy > clean, `${noisy} against ${clean}`);
});

Deno.test("robust's noise leaves the median field two standard deviations from 0", () => {
  for (const margin of [0.1, 1, 5]) {
    const f = bearableFlips([{ margins: [-1, margin, 9] }, { margins: [50, 50, 50], constant: true }]);
    close((1 - 2 * f) * margin / Math.sqrt(4 * f * (1 - f)), 2, 1e-9);
  }
  equal(bearableFlips([{ margins: [1], constant: true }]), 0);
});

longTest("robust repairs more flips than its rivals at a middling load", () => {
  const total = (rule) =>
    [0, 1, 2, 3].reduce((sum, seed) => sum + toleratedFlips(trained({ rule, load: 0.6, epochs: 2000, seed })), 0);
  const own = total("robust");
  deepEqual(["redundancy", "mpf", "descent-l2", "gardner"].filter((rule) => total(rule) >= own), []);
});

longTest("robust keeps every pattern that its first course held by more than rounding, whatever the noise", () => {
  const specs = fc.record({
    neurons: fc.integer({ min: 2, max: 24 }),
    load: fc.constantFrom(0.5, 1, 1.5, 3),
    bias: fc.constantFrom(0.5, 0.8),
    train_flips: fc.constantFrom(0, 0.1, 0.5),
    seed: fc.nat(),
  });
  fc.assert(
    fc.property(specs, (spec) => {
      const first = trained({ ...spec, rule: "high-capacity", epochs: 100, train_flips: 0 });
      const lengths = weightRows(first.network).map((w) => Math.hypot(...w));
      const last = held(trained({ ...spec, epochs: 200 }));
      ok(alignments(first).every((own, i) => own.every((had, p) => had < 2e-4 * lengths[i] || last[i][p])));
    }),
    SEEDED,
  );
});

longTest("robust makes every pattern a fixed point wherever gardner shows that to be possible", async () => {
  const dataset = await readDataset("digits");
  for (
    const spec of [{ neurons: 60, load: 1.4 }, { load: 0.04 }, { load: 1, persistence: 0.8 }, { dataset, load: 1 }]
  ) {
    const [own, exact] = ["robust", "gardner"].map((rule) => held(trained({ ...spec, rule })));
    deepEqual(exact.flatMap((row, i) => row.includes(false) || !own[i].includes(false) ? [] : [i]), []);
  }
});

Deno.test("robust brings back a single pattern from any cue", () => {
  const patterns = patternsFrom([[1, -1, -1, 1]]);
  const trial = trainNetwork({ ...patterned({ rule: "robust", neurons: 4, epochs: 10 }), patterns });
  equal(scoreRecall({ ...trial, flips: 1 }).accuracy_cos, 1);
});

Deno.test("robust ends with the same bits however its epochs are sliced, and takes train_flips if given", () => {
  const trial = patterned({ rule: "robust", neurons: 20, epochs: 61 });
  const reached = (slices, spec) => slices.map(robust.start({ ...trial, ...spec })).at(-1);
  for (const slices of [[31, 30], [30, 2, 29], [1, 30, 1, 29]]) deepEqual(reached(slices), reached([61]));
  notDeepEqual(reached([61], { train_flips: 0.2 }), reached([61]));
});
