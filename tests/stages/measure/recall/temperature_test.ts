import { deepEqual, equal, ok, throws } from "node:assert/strict";
import fc from "fast-check";
import { of } from "rxjs";
import { z } from "zod";
import {
  createMemory,
  createNetwork,
  energyOf,
  fieldsOf,
  followRecall,
  grid,
  patternsFrom,
  scoreControl,
  scoreRecall,
  seededRandom,
  setParameters,
  settle,
  settleEach,
  trainNetwork,
  trajectories,
} from "hopflow";
import { randomTurns } from "../../../../stages/kernel/wasm_turns.ts";
import { median } from "../../../../stages/math/numerics/quantile.ts";
import { close } from "../../../support/close.ts";
import { longTest } from "../../../support/programs.ts";
import { collect, patterned, rowsOf, SEEDED } from "../../../support/trials.ts";

/** A memory that has a network's fields, and no faster way. */
const byFieldsAlone = (network) =>
  createMemory({ name: "plain", open: () => ({ neurons: network.neurons, fields: (y) => fieldsOf(network, y) }) }, {});

const scaled = (network, factor) => ({
  ...network,
  weights: network.weights.map((weight) => factor * weight),
  bias: network.bias.map((bias) => factor * bias),
});

longTest("Glauber's dynamics visit each state as often as Boltzmann's law says, in any memory with an energy", () => {
  const states = Array.from({ length: 8 }, (_, k) => [0, 1, 2].map((i) => k >> i & 1 ? 1 : -1));
  const pairwise = createNetwork(3, (i, j) => [0, 0.5, -0.3, 0.2][i + j], (i) => [0.2, 0, -0.4][i]);
  const { network: dense } = trainNetwork(patterned({ rule: "dense", neurons: 3, load: 2 / 3 }));
  const cues = patternsFrom(new Array(10_000).fill(states[0]));
  for (const [network, temperature] of [[pairwise, 0.8], [dense, 12]]) {
    const odds = states.map((state) => Math.exp(-energyOf(network)(state) / temperature));
    const ends = Map.groupBy(rowsOf(settle(network, cues, "random", 0, { temperature })), String);
    // Four standard errors.
    close(
      states.map((state) => ends.get(`${state}`).length / cues.count),
      odds.map((own) => own / odds.reduce((a, b) => a + b)),
      0.02,
    );
  }
});

Deno.test("fields that follow each flip give the states of fields that are summed anew", () => {
  const cases = fc.record({
    neurons: fc.integer({ min: 4, max: 40 }),
    seed: fc.nat(),
    temperature: fc.constantFrom(undefined, 0, 3, 30),
    isHeld: fc.boolean(),
  });
  fc.assert(
    fc.property(cases, ({ neurons, seed, temperature, isHeld }) => {
      const { network } = trainNetwork(patterned({ rule: "hebbian", neurons, load: 0.3, seed }));
      const { patterns: cues } = patterned({ neurons, load: 0.25, seed: seed + 1 });
      const held = isHeld ? { ...cues, values: cues.values.map((value, k) => k % 3 ? 0 : -value) } : undefined;
      const [fast, plain] = [network, byFieldsAlone(network)].map((own) =>
        trajectories(own, cues, "random", seed, { temperature, held })
      );
      deepEqual(fast, plain);
    }),
    { ...SEEDED, numRuns: 30 },
  );
});

longTest("at a low load, the overlap of three rules solves q = tanh(q / T)", () => {
  for (const rule of ["hebbian", "storkey", "pseudo-inverse"]) {
    const trials = [0, 1, 2].map((seed) => trainNetwork(patterned({ rule, neurons: 1000, load: 0.005, seed })));
    const at = (temperature) =>
      median(trials.map((trial) => scoreRecall(setParameters(trial, { temperature })).accuracy_cos));
    close(at(0.5), 0.958, 0.03);
    close(at(0.8), 0.710, 0.06);
    close(at(1.3), 0, 0.2);
  }
});

Deno.test("weights that are 1024 times as large change no bit, of recall or of its control", () => {
  for (const rule of ["storkey", "mpf", "redundancy"]) {
    const trial = trainNetwork(patterned({ rule, neurons: 50, load: 0.3, epochs: 300, temperature: 0.4, mask: 0.2 }));
    const [own, larger] = [trial, { ...trial, network: scaled(trial.network, 1024) }].map((each) => (
      { ...scoreRecall(each), ...scoreControl(each) }
    ));
    deepEqual(larger, own);
    ok(own.accuracy_cos > 0.2 && own.accuracy_cos < 1, `${rule}: ${own.accuracy_cos}`);
  }
});

Deno.test("a field counts by the mean of ξ r, and as it is if that mean is not positive", () => {
  // A neuron with nothing but a field r has the mean state tanh(r / T).
  const trial = { ...patterned({ neurons: 200, load: 0.25, bias: 1, temperature: 2 }), epoch: 0 };
  const overlap = (bias) => scoreRecall({ ...trial, network: createNetwork(200, () => 0, () => bias) }).accuracy_cos;
  close([7, 0, -3].map(overlap), [Math.tanh(1 / 2), 0, Math.tanh(-3 / 2)], 0.015);
});

Deno.test("the accuracy is the mean cosine of the last 10 of 20 sweeps", async () => {
  const trial = trainNetwork(patterned({ rule: "hebbian", neurons: 40, load: 0.1, temperature: 0.7 }));
  const steps = await collect(of(trial).pipe(followRecall())), last = steps.filter(({ step }) => step > 10);
  equal(steps.length, 4 * 21);
  close(scoreRecall(trial).accuracy_cos, last.reduce((sum, { cosine }) => sum + cosine, 0) / 40, 1e-12);
});

Deno.test("pinned neurons stay at their states, however hot it is", () => {
  const trial = patterned({ rule: "hebbian", neurons: 200, load: 0.25, temperature: 1000, pin_constant: true });
  const patterns = { ...trial.patterns, values: trial.patterns.values.map((value, k) => k % 4 ? value : 1) };
  close(scoreRecall(trainNetwork({ ...trial, patterns })).accuracy_cos, 1 / 4, 0.015);
});

Deno.test("every kind of memory recalls in the cold, and melts in the heat", () => {
  for (const axes of [{ rule: "dense" }, { rule: "modern" }, { hidden: 20, epochs: 200 }]) {
    const trial = trainNetwork(patterned({ neurons: 30, load: 0.2, ...axes }));
    const [cold, hot] = [0.05, 20].map((temperature) =>
      scoreRecall(setParameters(trial, { temperature })).accuracy_cos
    );
    ok(cold > 0.95 && Math.abs(hot) < 0.15, `${JSON.stringify(axes)}: ${cold}, ${hot}`);
  }
});

Deno.test("a temperature brings the random order, and refuses any other", () => {
  const [plain] = grid(), refusal = /Cannot use update sequential: at a temperature/;
  deepEqual([[...grid({ temperature: 0 })][0].update, setParameters(plain, { temperature: 1 }).update], [
    "random",
    "random",
  ]);
  throws(() => grid({ temperature: 1, update: ["random", "sequential"] }), refusal);
  throws(() => setParameters({ ...plain, update: "sequential" }, { temperature: 1 }), refusal);
  throws(() => setParameters(setParameters(plain, { temperature: 1 }), { update: "sequential" }), refusal);
  throws(() => settle(createNetwork(2, () => 1), patternsFrom([[1, 1]]), "sequential", 0, { temperature: 1 }), refusal);
});

Deno.test("a user's own parameter called temperature changes nothing in recall", () => {
  const parameters = { temperature: z.number().default(1) };
  const [own] = grid({ rule: "hebbian", load: 0.05, temperature: 50 }, { parameters });
  const trial = trainNetwork({ ...own, patterns: patterned({ load: 0.05 }).patterns });
  deepEqual([trial.update, scoreRecall(setParameters(trial, { flips: 0.1 })).accuracy_cos], ["synchronous", 1]);
});

Deno.test("the random order depends on the seed, and a cue's way not on the cues after it", () => {
  const { network } = trainNetwork(patterned({ rule: "hebbian", neurons: 60, load: 0.3 }));
  const cues = rowsOf(patterned({ neurons: 60, load: 0.2, seed: 1 }).patterns);
  const ends = (some, seed) => settleEach(network, patternsFrom(some), "random", seed).map(({ state }) => `${state}`);
  deepEqual(ends(cues.slice(0, 3), 0), ends(cues, 0).slice(0, 3));
  ok(`${ends(cues, 0)}` !== `${ends(cues, 1)}`);
});

Deno.test("every order of a sweep is as likely as any other, and its thresholds are logistic", () => {
  const random = seededRandom("turns"), sweeps = Array.from({ length: 24_000 }, () => randomTurns(4, 2, random));
  const counts = [...Map.groupBy(sweeps, ({ order }) => order.join()).values()].map(({ length }) => length);
  close(counts, new Array(24).fill(1000), 4 * Math.sqrt(1000));
  for (const turn of [0, 1, 2, 3]) {
    const below = (field) => sweeps.filter(({ thresholds }) => thresholds[turn] < field).length / sweeps.length;
    close([-4, -1, 0, 2].map(below), [-4, -1, 0, 2].map((field) => 1 / (1 + Math.exp(-field))), 0.013);
  }
});
