import { deepEqual, equal, match, ok, rejects } from "node:assert/strict";
import fc from "fast-check";
import { capacity, grid, patternsFrom, store, sweep, trainNetwork } from "hopflow";
import { layerJoints } from "../../../stages/measure/atoms/neuron_joints.ts";
import { binsProblem, LIMITS, USUAL_BINS } from "../../../datasets/base/limits.ts";
import { layOut } from "../../../stages/kernel/kernel.wasm";
import { command } from "../../support/commands.ts";
import { namesIn, scratch } from "../../support/files.ts";
import { collect, patterned, SEEDED } from "../../support/trials.ts";

const fitsKernel = (neurons, count, bins, isInt16 = false) =>
  Boolean(layOut(neurons, neurons, 1, count, bins, 0, Math.ceil(neurons / 4), isInt16));
const mostPatterns = (neurons) => Math.min(LIMITS.patterns, Math.floor(LIMITS.elements / neurons));

Deno.test("the most bins that a refusal names are the most that the kernel lays out, or one fewer", () => {
  fc.assert(
    fc.property(fc.integer({ min: 2, max: LIMITS.neurons }), fc.integer({ min: 0, max: 1e6 }), (neurons, draw) => {
      const count = 4000 + draw % (mostPatterns(neurons) - 3999);
      const most = Number(/holds (\d+) bins/.exec(binsProblem(neurons, count, 10_000))[1]);
      equal(binsProblem(neurons, count, most), undefined);
      ok(binsProblem(neurons, count, most + 1));
      deepEqual([fitsKernel(neurons, count, most), fitsKernel(neurons, count, most + 2)], [true, false]);
    }),
    { ...SEEDED, numRuns: 30 },
  );
});

Deno.test("the most bins that a refusal names for int16 fit it, and are not far from the most that do", () => {
  fc.assert(
    fc.property(fc.integer({ min: 2, max: LIMITS.neurons }), fc.integer({ min: 0, max: 1e6 }), (neurons, draw) => {
      const count = 4000 + draw % (mostPatterns(neurons) - 3999);
      const most = Number(/holds (\d+) bins/.exec(binsProblem(neurons, count, 10_000, true))[1]);
      deepEqual([most, 1.25 * most].map((bins) => fitsKernel(neurons, count, bins, true)), [true, false]);
    }),
    { ...SEEDED, numRuns: 30 },
  );
});

Deno.test("the usual bins fit any network within the other limits", () => {
  for (let neurons = 2; neurons <= LIMITS.neurons; neurons++) {
    for (const isInt16 of [false, true]) {
      equal(binsProblem(neurons, mostPatterns(neurons), USUAL_BINS, isInt16), undefined);
    }
  }
});

Deno.test("too many bins for the patterns are refused before any trial, by each command", async () => {
  using folder = scratch();
  const loads = { sweep: "--loads 1,35", stability: "--loads 35", capacity: "--from 35 --to 36" };
  for (const [name, flags] of Object.entries({ ...loads, optimize: loads.capacity })) {
    const { code, stderr } = await command(
      `${name} --rule redundancy --neurons 100 ${flags} --bins 10000`,
      folder.path,
    );
    match(stderr, /^Cannot use --bins 10000: 3500 patterns for 100 neurons would then need about 2.09 GiB of memory; /);
    deepEqual([code, namesIn(folder.path)], [2, []]);
  }
  const patterns = patternsFrom(Array.from({ length: 3500 }, (_, p) => [1, p % 2 ? 1 : -1]));
  await rejects(store(patterns, { bins: 10_000 }), /the limit is 2 GiB, which holds 9\d{3} bins/);
});

Deno.test("so many bins are left to whatever does not put them into the kernel", async () => {
  const many = { load: 35, bins: 10_000 }, totals = [], options = { dryRun: ({ total }) => totals.push(total) };
  const spared = [{ rule: "hebbian" }, { kernel: "float64" }, { rule: "online", samples: 100 }];
  for (const spec of spared) await collect(sweep(grid({ ...many, ...spec }), undefined, options));
  // A scan does not start at the load 1 that its job has.
  await collect(capacity(grid({ neurons: 4000, bins: 10_000 }), undefined, options));
  deepEqual(totals, [1, 1, 1, 1]);
  await rejects(collect(sweep(grid({ ...many, rule: "online" }), undefined, options)), /Cannot use bins 10000/);
});

Deno.test("the neurons' distributions are made one at a time, since with many bins they would not all fit", () => {
  for (const rule of ["hebbian", "redundancy"]) {
    // All of them would be 1000 × 40,000 doubles, which is 320 MB.
    const trial = trainNetwork(
      patterned({ rule, neurons: 1000, load: 0.002, bins: 10_000, epochs: 1, binning: "hard" }),
    );
    const before = Deno.memoryUsage().external, [first] = layerJoints(trial)[0].joints();
    deepEqual([first.p.length, Deno.memoryUsage().external - before < 100e6], [40_000, true]);
  }
});
