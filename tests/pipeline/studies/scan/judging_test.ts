import { deepEqual, equal, match, ok } from "node:assert/strict";
import { concatMap, map } from "rxjs";
import { capacity, generatePatterns, grid, recall, seeds, train, trainEpochs } from "hopflow";
import { succeed } from "../../../support/commands.ts";
import { readCsv, scratch } from "../../../support/files.ts";
import { longTest } from "../../../support/programs.ts";
import { collect } from "../../../support/trials.ts";

async function scanned(trials, pipeline, options) {
  const notices = [], rows = [];
  const listeners = { onNotice: (notice) => notices.push(notice), onRow: (row) => rows.push(row), onCaveat() {} };
  const scans = await collect(capacity(trials, pipeline, { workers: 1, ...listeners, ...options }));
  return { capacities: scans.map(({ capacity }) => capacity), notices, rows };
}

Deno.test("a capacity is m / N, and a scan tries each m once", async () => {
  const upToSix = (trial$) =>
    trial$.pipe(generatePatterns(), map((trial) => ({ ...trial, accuracy_cos: +(trial.patterns.count <= 6) })));
  for (const search of ["linear", "bisection"]) {
    const { capacities, rows } = await scanned(grid({ neurons: 25 }), upToSix, { from: 0.05, step: 0.005, search });
    const counts = rows.map(({ patterns }) => patterns);
    deepEqual([capacities, counts], [[6 / 25], search === "linear" ? seeds(7, 1) : [...new Set(counts)]]);
  }
});

longTest("every row of a trial must pass, in whatever order they come, and a note says so", async () => {
  const axes = { rule: "hebbian", seed: seeds(3) };
  const noisy = (levels) => (trial$) =>
    trial$.pipe(
      generatePatterns(),
      train(),
      concatMap((trial) => levels.map((noise) => ({ ...trial, noise, flips: noise }))),
      recall(),
    );
  const [clean, hard] = [await scanned(grid(axes)), await scanned(grid({ ...axes, flips: 0.3 }))];
  const expected = hard.capacities.map((value, k) => Math.min(value, clean.capacities[k]));
  ok(expected.some((value, k) => value < clean.capacities[k]));
  for (const levels of [[0, 0.3], [0.3, 0]]) {
    const { capacities, notices } = await scanned(grid(axes, { indices: ["noise"] }), noisy(levels));
    deepEqual([capacities, notices.length], [expected, 1]);
    match(notices[0], /several rows, which differ in noise\. A load counts as stored only if every row passes/);
  }
});

Deno.test("a learning curve is judged by its last epoch, without a note", async () => {
  const trials = grid({ neurons: 20, epochs: 40 }), options = { from: 0.6, step: 0.3 };
  const curve = await scanned(trials, (trial$) => trial$.pipe(generatePatterns(), trainEpochs(), recall()), options);
  deepEqual([curve.capacities, curve.notices], [(await scanned(trials, undefined, options)).capacities, []]);
  ok(
    curve.capacities[0] > 0 &&
      curve.rows.some(({ load, accuracy_cos }) => load <= curve.capacities[0] && accuracy_cos < 0.95),
  );
});

longTest("the exact criterion says that it tests no cue, if it is given any", async () => {
  const notes = async (axes) => (await scanned(grid({ rule: "hebbian", neurons: 20, ...axes }))).notices;
  match(
    (await notes({ criterion: "exact", flips: [0, 0.5], mask: [0, 1] })).join(),
    /tests no cue.* under flips and mask;/,
  );
  deepEqual([await notes({ criterion: "exact" }), await notes({ flips: 0.1 })], [[], []]);
});

longTest("the terminal states the level of a capacity's interval if it is under 92%", async () => {
  using folder = scratch();
  const line = "capacity --rule hebbian --neurons 20 --workers 1 --no-figure --out .";
  match((await succeed(`${line} --seeds 7`, folder)).stderr, /an interval of 7 seeds covers only 87%/);
  equal(readCsv(folder.at("capacity.csv"))[0].ci_coverage, "0.875");
  ok(!(await succeed(`${line} --seeds 9`, folder)).stderr.includes("covers"));
});
