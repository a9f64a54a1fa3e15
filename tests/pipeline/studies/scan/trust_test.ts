// Scans that would give a wrong number if they went by the accuracy alone.

import { deepEqual, equal, match, ok, rejects } from "node:assert/strict";
import { cpSync } from "node:fs";
import {
  capacity,
  createNetwork,
  generatePatterns,
  grid,
  patternsFrom,
  readDataset,
  recall,
  scoreRecall,
  seededRandom,
  seeds,
  summarize,
  sweep,
  train,
} from "hopflow";
import { concatMap, map, pipe } from "rxjs";
import { z } from "zod";
import { keepWorkers } from "../../../../pipeline/executors/pool.ts";
import { succeed } from "../../../support/commands.ts";
import { textsOf } from "../../../support/figures.ts";
import { fixturePath, readCsv, readJson, scratch } from "../../../support/files.ts";
import { longTest } from "../../../support/programs.ts";
import { collect, rowsOf } from "../../../support/trials.ts";

keepWorkers();

/** The scans' rows, their trials' rows and the caveats. */
async function scan(trials, pipeline, options = {}) {
  const rows = [], caveats = [], listeners = { onRow: (row) => rows.push(row), onCaveat: (text) => caveats.push(text) };
  return { scans: await collect(capacity(trials, pipeline, { ...options, ...listeners })), rows, caveats };
}

const resultsOf = ({ scans }) => scans.map(({ capacity, status }) => `${capacity} ${status}`);
const medianOf = ({ scans }) => summarize(scans.map(({ capacity }) => capacity)).median;
const blank = map((trial) => ({ ...trial, epoch: 0, network: createNetwork(trial.neurons, () => 0) }));

longTest(
  "patterns that are all but off are trivial, in the tables, the terminal, the figure and the report",
  async () => {
    using folder = scratch();
    const line = "capacity --rule hebbian,descent-l2 --bias 0.01 --neurons 60 --search bisection --out run";
    const { stderr } = await succeed(line, folder);
    const rows = readCsv(folder.at("run/capacity.csv"));
    deepEqual(rows.map(({ status, capacity }) => [status, capacity < 0.1]), [["trivial", true], ["trivial", true]]);
    match(stderr, /^hebbian .* trivial\n[^]*40 of 40 scans have the status trivial \(hebbian; descent-l2\).* Try /m);
    match(textsOf(Deno.readTextFileSync(folder.at("run/capacity.svg"))).join(" "), /hebbian \(trivial\)/);
    await succeed("report run", folder);
    match(
      Deno.readTextFileSync(folder.at("run/report.html")),
      /class="doubt">40 of 40 scans have the status trivial.* Try /,
    );
  },
);

Deno.test("a network without weights is trivial, however its pipeline scores it", async () => {
  const endings = [
    recall(),
    map((trial) => ({ ...trial, accuracy_cos: 1 })),
    map((trial) => ({ accuracy_cos: scoreRecall(trial).accuracy_cos })),
    pipe(recall(), map((trial) => ({ ...trial, update: "my own", network: "none" }))),
    pipe(recall(), map(({ network: _, ...rest }) => rest)),
  ];
  for (const ending of endings) {
    const found = await scan(grid({ rule: "hebbian" }), pipe(generatePatterns(), blank, ending));
    deepEqual([resultsOf(found), found.rows.map((row) => [row.accuracy_unseen, row.fixed_points])], [["0 trivial"], [[
      1,
      0,
    ]]]);
  }
});

Deno.test("a rule that learns only how many neurons are active is trivial, wherever the patterns come from", async () => {
  const tenth = {
    name: "tenth",
    generate: ({ neurons }, count, random) =>
      patternsFrom(Array.from({ length: count }, () => {
        const draws = Array.from({ length: neurons }, random), bound = draws.toSorted((a, b) => a - b)[neurons / 10];
        return draws.map((draw) => draw < bound ? 1 : -1);
      })),
  };
  const made = (count) => tenth.generate({ neurons: 100 }, count, seededRandom(count));
  const dataset = await readDataset({ name: "tenth", stream: new Blob([rowsOf(made(1000)).join("\n")]).stream() });
  const sources = [
    [{}, generatePatterns(tenth)],
    [{ dataset }, generatePatterns()],
    [{}, map((trial) => ({ ...trial, patterns: made(Math.round(100 * trial.load)) }))],
  ];
  for (const [axes, source] of sources) {
    const found = await scan(grid({ ...axes, rule: "descent-l2" }), pipe(source, train(), recall()), {
      from: 0.1,
      step: 0.1,
    });
    // Its equations have no other solution once there are as many patterns as neurons.
    ok(found.scans[0].status === "trivial" && 0.5 <= medianOf(found) && medianOf(found) < 2, `${resultsOf(found)}`);
  }
});

Deno.test("rows that drop their network all get the control of the one that was recalled", async () => {
  const twice = concatMap(({ accuracy_cos }) => [0, 1].map((step) => ({ accuracy_cos, step })));
  const trials = grid({ dataset: await readDataset("digits"), load: 0.5, epochs: 100 });
  const rows = await collect(sweep(trials, pipe(generatePatterns(), train(), recall(), twice)));
  const [whole] = await collect(sweep(trials, pipe(generatePatterns(), train(), recall())));
  const controlIn = (row) => [row.accuracy_unseen, row.fixed_points];
  deepEqual(rows.map(controlIn), [whole, whole].map(controlIn));
});

longTest("a sweep says when its control passes, and otherwise nothing", async () => {
  const caveats = [], onCaveat = (text) => caveats.push(text);
  await collect(sweep(grid({ rule: "hebbian", load: 0.1 }), undefined, { onCaveat }));
  await collect(sweep(grid({ rule: "hebbian", load: 0.1, bias: [0.005, 0.5] }), undefined, { onNotice: onCaveat }));
  match(caveats.join("|"), /^Warning: 1 of 2 trials are trivial \(hebbian\)\. [^|]+$/);
});

longTest("the dip does not end a scan of sparse patterns, by either search", async () => {
  const trials = grid({ rule: "redundancy", bias: 0.1, neurons: 50, epochs: 300, seed: seeds(3) });
  for (const options of [{ step: 0.04 }, { search: "bisection" }]) {
    const found = await scan(trials, undefined, options);
    ok(found.rows.some(({ load, accuracy_cos }) => load === 0.2 && accuracy_cos < 0.95));
    ok(medianOf(found) > 1.6 && found.scans.every(({ status }) => status === "measured"), `${resultsOf(found)}`);
  }
});

longTest("the dip excuses neither a rule without a goal, nor a real limit on real data", async () => {
  const sparse = await scan(grid({ rule: "hebbian", bias: 0.1, neurons: 50 }), undefined, { from: 0.2 });
  deepEqual([resultsOf(sparse), sparse.rows.length], [["0 none"], 1]);
  const digits = await scan(grid({ dataset: await readDataset("digits"), epochs: 200 }), undefined, {
    from: 1,
    step: 0.5,
  });
  deepEqual([digits.scans[0].status, digits.rows.filter(({ accuracy_cos }) => accuracy_cos < 0.95).length], [
    "measured",
    1,
  ]);
});

longTest("a load fails only after all its epochs, so pruning costs redundancy no more than gardner", async () => {
  const prune = map((trial) => {
    const { weights } = trial.network,
      sizes = weights.map(Math.abs).sort(),
      least = sizes[Math.floor(0.3 * sizes.length)];
    return {
      ...trial,
      network: { ...trial.network, weights: weights.map((weight) => Math.abs(weight) < least ? 0 : weight) },
    };
  });
  const pipeline = pipe(generatePatterns(), train(), prune, recall()), options = { from: 0.3, step: 0.1 };
  const found = await scan(grid({ rule: "redundancy" }), pipeline, options);
  ok(medianOf(found) >= 0.9, `${resultsOf(found)}`);
  const last = found.rows.at(-1);
  deepEqual([last.accuracy_cos < 0.95, last.epoch, last.stop_when_stored], [true, 5000, false]);
  ok(found.rows.some(({ epoch, accuracy_cos }) => epoch < 100 && accuracy_cos < 0.95));
});

longTest("--no-stop-when-stored trains every load in full, and the run's record repeats it", async () => {
  using folder = scratch();
  const line = "capacity --rule redundancy --neurons 30 --epochs 80 --from 0.6 --step 0.4 --seeds 1 --no-figure";
  await succeed(`${line} --no-stop-when-stored --out run`, folder);
  await succeed("capacity --config run/run.json --no-figure --out again", folder);
  const trials = readCsv(folder.at("again/trials.csv"));
  ok(trials.length > 1 && trials.every((row) => row.epoch === "80" && row.stop_when_stored === "false"));
  equal(readCsv(folder.at("run/capacity.csv"))[0].stop_when_stored, "false");
});

longTest("the exact criterion stops training, and ends a scan, by the strict fixed points", async () => {
  const trials = grid({ rule: ["hebbian", "redundancy"], criterion: ["cosine", "exact"], neurons: 50, epochs: 300 });
  const { scans, rows } = await scan(trials, undefined, { step: 0.04 });
  for (const { rule, capacity, status } of scans.filter(({ criterion }) => criterion === "exact")) {
    const own = rows.filter((row) => row.rule === rule && row.criterion === "exact");
    deepEqual([status, own.findLast((row) => row.fixed_points >= 0.95).load, own.at(-1).fixed_points < 0.95], [
      "measured",
      capacity,
      true,
    ]);
    ok(own.every((row) => row.stop_when_stored));
  }
  ok(scans[1].capacity < scans[0].capacity);
  await rejects(
    scan(grid({ criterion: "exact" }), map((trial) => ({ ...trial, accuracy_cos: 1 }))),
    /gives no network/,
  );
});

Deno.test("a capacity has its scans' commonest status, and the earlier of a tie", async () => {
  const limits = { none: 0, measured: 2, "lower-bound": 9 };
  const cases = [["measured", "none", "measured"], ["measured", "lower-bound"], ["lower-bound", "none", "measured"]];
  const found = [];
  for (const statuses of cases) {
    using folder = scratch();
    const pipeline = map((trial) => ({ ...trial, accuracy_cos: Number(trial.load <= limits[statuses[trial.seed]]) }));
    const { scans, caveats } = await scan(grid({ seed: seeds(statuses.length) }), pipeline, {
      from: 1,
      step: 1,
      to: 3,
      out: folder.path,
    });
    deepEqual([scans.map(({ status }) => status), caveats.length], [statuses, new Set(statuses).size - 1]);
    found.push(readCsv(folder.at("capacity.csv")).map(({ capacity, status }) => `${capacity} ${status}`));
  }
  deepEqual(found.flat(), ["2 measured", "2.5 lower-bound", "2 none"]);
});

Deno.test("columns and parameters of the user's own keep their names and places, and switch nothing on", async () => {
  const own = map((trial) => ({ ...trial, fixed_points: "mine", accuracy_unseen: 1, last: 0 }));
  const parameters = { status: z.string().default("draft"), criterion: z.string().default("exact") };
  const trials = grid({ rule: "hebbian" }, { parameters });
  const { scans: [row], rows } = await scan(trials, pipe(generatePatterns(), train(), recall(), own));
  const [usual] = (await scan(grid({ rule: "hebbian" }))).scans;
  deepEqual([row.capacity, row.status, row.scan_status], [usual.capacity, "draft", "measured"]);
  deepEqual(Object.entries(rows[0]).slice(-3), [["fixed_points", "mine"], ["accuracy_unseen", 1], ["last", 0]]);
  equal((await scan(trials, pipe(generatePatterns(), blank, recall(), own))).scans[0].scan_status, "trivial");
});

longTest("the release's scans are reused without a status, and go on where the dip had ended one", async () => {
  using folder = scratch();
  cpSync(fixturePath("version_1/capacity_run"), folder.at("old"), { recursive: true });
  const before = readCsv(folder.at("old/scans.csv")), { total } = readJson(folder.at("old/run.json")).trials;
  const line = "capacity --config old/run.json --no-figure --seeds 2";
  match((await succeed(`${line} --out old`, folder)).stderr, /4 of 8 scans have no status .* earlier hopflow/);
  await succeed(`${line} --out fresh`, folder);
  const [old, fresh] = ["old", "fresh"].map((name) => readCsv(folder.at(name, "scans.csv")));
  deepEqual(old, fresh.map((row) => row.seed === "0" ? { ...row, status: "" } : row));
  deepEqual([before.at(-1).capacity, old.at(-2).capacity > 1], ["0", true]);
  deepEqual([readJson(folder.at("old/run.json")).trials.reused, readCsv(folder.at("old/earlier-1/scans.csv"))], [
    total,
    before,
  ]);
});

longTest(
  "scans of version 2 keep their statuses and trials, and a capacity that was no m / N is corrected",
  async () => {
    using folder = scratch();
    cpSync(fixturePath("version_2/capacity_run"), folder.path, { recursive: true });
    const before = readCsv(folder.at("scans.csv"));
    const { stderr } = await succeed("capacity --config run.json --no-figure --out .", folder);
    const { total, reused } = readJson(folder.at("run.json")).trials;
    const corrected = before.map((row) => ({
      ...row,
      capacity: `${Math.round(row.capacity * row.neurons) / row.neurons}`,
    }));
    deepEqual([reused, readCsv(folder.at("scans.csv")), readCsv(folder.at("earlier-1/scans.csv"))], [
      total,
      corrected,
      before,
    ]);
    match(stderr, /The earlier tables are in earlier-1, since the new ones lack or correct some of their scans/);
    ok(before.every(({ status }) => status));
  },
);
