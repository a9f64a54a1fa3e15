import { deepEqual, equal, throws } from "node:assert/strict";
import fc from "fast-check";
import { grid, range, readDataset, seeds } from "hopflow";
import { SEEDED } from "../../support/trials.ts";

Deno.test("a range holds exactly the decimals that counting by hand gives", () =>
  fc.assert(
    fc.property(
      fc.integer({ min: -2000, max: 2000 }),
      fc.nat(3000),
      fc.integer({ min: 1, max: 500 }),
      fc.nat(9),
      (from, span, step, places) => {
        const decimal = (units) => Number(`${units}e-${places}`);
        const expected = Array.from({ length: Math.floor(span / step) + 1 }, (_, k) => decimal(from + k * step));
        deepEqual(range(decimal(from), decimal(from + span), decimal(step)), expected);
      },
    ),
    { ...SEEDED, numRuns: 500 },
  ));

Deno.test("a range that is backwards, endless or huge is refused", () => {
  for (const ends of [[1, 0, 0.1], [0, 1, 0], [0, 1, -1], [0, Infinity, 1], [0, NaN, 1], [0, 1, 1e-9]]) {
    throws(() => range(...ends), /Cannot use range/);
  }
});

Deno.test("a grid has the paper's parameters by default", () => {
  const [{ neurons, epochs, learning_rate, target_weight, bins, binning, gradient, pin_constant }] = grid();
  deepEqual([neurons, epochs, learning_rate, target_weight, bins, binning, gradient, pin_constant], [
    100,
    5000,
    0.05,
    2.3,
    60,
    "soft",
    "published",
    false,
  ]);
});

Deno.test("a grid runs through its axes in one order however they are written, and counts a repeat once", () => {
  const trials = grid({ seed: [1, 0, 1], flips: [0, 0.1], rule: ["b", "a"] });
  equal(trials.size, 8);
  equal(
    [...trials].map(({ rule, flips, seed }) => `${rule}${flips}/${seed}`).join(" "),
    "b0/1 b0/0 b0.1/1 b0.1/0 a0/1 a0/0 a0.1/1 a0.1/0",
  );
});

Deno.test("a grid of 10¹² trials gives its first at once", () => {
  const trials = grid({ seed: seeds(10_000), epochs: seeds(10_000, 1), load: range(0.1, 10.099, 0.001) });
  const [first] = trials;
  deepEqual([trials.size, first.epochs], [1e12, 1]);
});

Deno.test("goals join the rules under one spelling", () => {
  const trials = grid({ rule: "hebbian", goal: [{ syn: -0.5, red: 1, res: 0 }, { red: 1, syn: -0.5 }] });
  deepEqual([...trials].map(({ rule }) => rule), ["hebbian", "red=1,syn=-0.5"]);
});

Deno.test("a grid refuses what cannot work, wherever it is in an axis", async () => {
  const dataset = await readDataset("digits");
  const refusals = [
    [{ loads: 1 }, /did you mean load\?/],
    [{ targetWeight: 1 }, /did you mean target_weight\?/],
    [{ load: [] }, /at least one value/],
    [{ neurons: [100, 10.5] }, /neurons 10.5: it takes a whole number/],
    [{ load: "1" }, /load 1: it takes a number/],
    [{ neurons: [100, 10], load: [1, 0.01, 2] }, /0 patterns for 10 neurons/],
    [{ neurons: 10_000, load: 2 }, /the limit is 10000/],
    [{ bias: [0.5, 0.7], persistence: [0.9, 0.2] }, /persistence 0.2: together with a bias/],
    [{ dataset, neurons: 100 }, /digits have 64/],
    [{ dataset, load: [1, 30] }, /1920 patterns for 64 neurons, and digits holds 1797/],
    [{ dataset, persistence: [0.5, 0.9] }, /shapes random patterns/],
  ];
  for (const [axes, message] of refusals) throws(() => grid(axes), message);
});
