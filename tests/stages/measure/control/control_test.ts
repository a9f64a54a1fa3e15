import { deepEqual, equal, notDeepEqual, ok } from "node:assert/strict";
import fc from "fast-check";
import {
  createNetwork,
  generatePatterns,
  grid,
  measureControl,
  patternsFrom,
  readDataset,
  recall,
  scoreControl,
  seededRandom,
  train,
  trainNetwork,
} from "hopflow";
import { from } from "rxjs";
import { isInDip } from "../../../../stages/measure/control/dip.ts";
import { shuffleNeurons } from "../../../../stages/measure/control/shuffle_neurons.ts";
import { unseenPatterns } from "../../../../stages/measure/control/unseen_patterns.ts";
import { close } from "../../../support/close.ts";
import { alignments, collect, dot, patterned, rowsOf, SEEDED } from "../../../support/trials.ts";

const sum = (values) => values.reduce((total, value) => total + value, 0);
const byNeuron = (rows) => rows[0].map((_, i) => sum(rows.map((row) => row[i])));
const allOff = (trial) => ({ ...trial, epoch: 0, network: createNetwork(trial.neurons, () => 0, () => -1) });

Deno.test("fixed_points is the share of patterns in which every field is strictly right", () =>
  fc.assert(
    fc.property(fc.nat(), fc.integer({ min: 4, max: 30 }), fc.integer({ min: 1, max: 6 }), (seed, neurons, count) => {
      // Whole weights make fields of exactly 0 common.
      const trial = trainNetwork(patterned({ rule: "hebbian", seed, neurons, load: count / neurons }));
      const margins = alignments(trial), upheld = margins[0].filter((_, p) => margins.every((row) => row[p] > 0));
      equal(scoreControl(trial).fixed_points, upheld.length / count);
    }),
    SEEDED,
  ));

Deno.test("a network that turns all off recalls unseen patterns as far as they are off", () => {
  for (const bias of [0.01, 0.2, 0.5]) {
    // The standard error of a mean of 100 × 400 elements is at most 0.005.
    close([scoreControl(allOff(patterned({ bias, neurons: 400, load: 0.01 }))).accuracy_unseen], [1 - 2 * bias], 0.02);
  }
});

Deno.test("the control has the trial's flips, and stays low for a network that has learnt", async () => {
  const blank = { ...patterned({ flips: 0.1 }), network: createNetwork(100, () => 0) };
  equal(scoreControl(blank).accuracy_unseen, 0.8);
  const trials = from(grid({ rule: "gardner", load: 0.5 }));
  const [learnt] = await collect(trials.pipe(generatePatterns(), train(), recall(), measureControl()));
  ok(learnt.accuracy_cos === 1 && learnt.fixed_points === 1 && learnt.accuracy_unseen < 0.5);
});

Deno.test("a dataset's unseen patterns are others of it, as long as it has 100 more", async () => {
  const all = rowsOf(patterned({ load: 1.5 }).patterns), known = new Set(all.map(String));
  const text = new Blob([all.join("\n")]), dataset = await readDataset({ name: "all", stream: text.stream() });
  const trial = patterned({ dataset, load: 0.5 }), unseen = rowsOf(unseenPatterns(trial));
  deepEqual(new Set([...rowsOf(trial.patterns), ...unseen].map(String)), known);
  const shuffled = rowsOf(unseenPatterns(patterned({ dataset, load: 0.51 })));
  deepEqual([shuffled.length, shuffled.filter((row) => known.has(String(row)))], [100, []]);
});

Deno.test("a generator's unseen patterns are of the same family, and those of a stage's own are shuffled", async () => {
  let prototype;
  const family = {
    name: "family",
    generate({ neurons }, count, random) {
      const own = Array.from({ length: neurons }, () => random() < 0.5 ? 1 : -1);
      prototype ??= own;
      return patternsFrom(Array.from({ length: count }, () => own.map((state) => random() < 0.1 ? -state : state)));
    },
  };
  const [trial] = await collect(from(grid()).pipe(generatePatterns(family))), unseen = rowsOf(unseenPatterns(trial));
  close([sum(unseen.map((row) => dot(row, prototype))) / 100 ** 2], [0.8], 0.02);
  notDeepEqual(byNeuron(unseen), byNeuron(rowsOf(trial.patterns)));

  trial.patterns.values[7] *= -1;
  deepEqual(byNeuron(rowsOf(unseenPatterns(trial))), byNeuron(rowsOf(trial.patterns)));
});

Deno.test("one pattern with no source has no control", () => {
  const trial = { ...patterned({ neurons: 4 }), patterns: patternsFrom([[1, -1, 1, 1], [1, -1, 1, 1]]) };
  equal(scoreControl(allOff(trial)).accuracy_unseen, null);
});

Deno.test("shuffling keeps each neuron's values, and an activity that all patterns share", () =>
  fc.assert(
    fc.property(fc.nat(), fc.boolean(), (seed, areEqual) => {
      const random = seededRandom(seed), tenth = Array.from({ length: 60 }, (_, i) => i < 6 ? 1 : -1);
      const draw = () => tenth.map((state) => [random(), state]).sort(([a], [b]) => a - b).map(([, state]) => state);
      const rows = areEqual ? Array.from({ length: 50 }, draw) : rowsOf(patterned({ seed, load: 0.5 }).patterns);
      const shuffled = rowsOf(shuffleNeurons(patternsFrom(rows), 100, random)), stored = new Set(rows.map(String));
      deepEqual(byNeuron(shuffled), byNeuron(rows).map((total) => 2 * total));
      deepEqual([new Set(shuffled.map(sum)).size === 1, shuffled.some((row) => stored.has(String(row)))], [
        areEqual,
        false,
      ]);
    }),
    { ...SEEDED, numRuns: 20 },
  ));

Deno.test("random patterns are in the dip while a neuron's rarer target occurs at most once", () =>
  fc.assert(
    fc.property(
      fc.nat(),
      fc.constantFrom(0.1, 0.5, 0.8),
      fc.constantFrom(0.5, 0.9),
      fc.integer({ min: 1, max: 60 }),
      (seed, bias, pattern_persistence, count) => {
        const trial = patterned({ seed, bias, pattern_persistence, neurons: 20, load: count / 20 });
        equal(isInDip(allOff(trial)), byNeuron(rowsOf(trial.patterns)).some((total) => count - Math.abs(total) <= 2));
      },
    ),
    SEEDED,
  ));

Deno.test("real data, which always has such neurons, is in the dip only where they are why recall fails", async () => {
  const axes = { dataset: await readDataset("digits"), epochs: 300 };
  const isIn = (more) => isInDip(trainNetwork(patterned({ ...axes, ...more })));
  deepEqual([isIn({ load: 1, pin_constant: false }), isIn({ load: 3, pin_constant: false }), isIn({ load: 3 })], [
    true,
    false,
    false,
  ]);
});
