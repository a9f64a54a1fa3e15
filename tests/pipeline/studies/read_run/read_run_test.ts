import { deepEqual, equal, ok, rejects } from "node:assert/strict";
import { appendFileSync, cpSync, rmSync } from "node:fs";
import { aggregate, capacity, grid, optimize, plot, readDataset, readRun, seeds, stability, sweep } from "hopflow";
import { from, lastValueFrom, map, of } from "rxjs";
import { z } from "zod";
import { keepWorkers } from "../../../../pipeline/executors/pool.ts";
import { textsOf } from "../../../support/figures.ts";
import { fixturePath, namesIn, readCsv, readJson, scratch } from "../../../support/files.ts";
import { longTest } from "../../../support/programs.ts";
import { collect } from "../../../support/trials.ts";

keepWorkers();

const objectsIn = async (path) =>
  Object.fromEntries(Object.entries(await readRun(path)).map(([name, table]) => [name, table.objects()]));

/** Leaves a folder as a kill would have, after so many trials and in the middle of the next one's entry. */
function kill(folder, trials = Infinity) {
  for (const name of namesIn(folder.path).filter((name) => /csv|parquet/.test(name))) rmSync(folder.at(name));
  folder.write("run.json", JSON.stringify({ ...readJson(folder.at("run.json")), status: "running" }));
  const lines = Deno.readTextFileSync(folder.at("journal.ndjson")).split(/(?<=\n)/);
  folder.write("journal.ndjson", lines.slice(0, trials).join(""));
  appendFileSync(folder.at("journal.ndjson"), '{"trial":');
}

const TINY = { neurons: 20, epochs: 20, seed: seeds(2) }, RULES = { rule: ["hebbian", "redundancy"] };
const few = await readDataset("digits", { first: 12 });
const STUDIES = {
  "a sweep": (options) => sweep(grid({ ...TINY, ...RULES, load: [1, 0.5], mask: [0, 0.1] }), undefined, options),
  "a list": (options) => sweep([...grid(TINY), ...grid({ ...TINY, load: 0.3 })], undefined, options),
  "a shard": (options) => sweep(grid({ ...TINY, ...RULES }), undefined, { ...options, shard: "2/3" }),
  "scans": (options) => capacity(grid({ ...TINY, ...RULES }), undefined, { ...options, step: 0.2 }),
  "scans to the end of a dataset": (options) =>
    capacity(grid({ dataset: few, rule: "gardner" }), undefined, { ...options, search: "bisection" }),
  "stability": (options) => stability(grid({ ...TINY, load: [0.2, 0.4] }), undefined, options),
  "a search": (options) =>
    optimize(grid(TINY), undefined, { ...options, generations: 2, population: 4, validationSeeds: 2, step: 0.4 }),
};

for (const [name, study] of Object.entries(STUDIES)) {
  longTest(`the journal of ${name} gives the tables that were saved`, async () => {
    using folder = scratch();
    await collect(study({ out: folder.path, workers: 1, trace: true, onCaveat() {} }));
    const saved = await objectsIn(folder.path);
    deepEqual(
      Object.keys(saved).map((table) => `${table}.csv`).sort(),
      namesIn(folder.path).filter((file) => /csv/.test(file)),
    );
    kill(folder);
    deepEqual(await objectsIn(folder.path), saved);
  });
}

Deno.test("a killed run has the trials and the scans that had finished, and stays as it is", async () => {
  using folder = scratch();
  const scans = await collect(
    capacity(grid({ rule: "hebbian", seed: seeds(3) }), undefined, { out: folder.path, workers: 1 }),
  );
  const { trials } = await objectsIn(folder.path), count = trials.findIndex(({ seed }) => seed === 1) + 1;
  kill(folder, count);
  const journal = Deno.readFileSync(folder.at("journal.ndjson")), read = await objectsIn(folder.path);
  deepEqual([read.trials, read.scans, read.capacity[0].seeds], [trials.slice(0, count), scans.slice(0, 1), 1]);
  deepEqual(Deno.readFileSync(folder.at("journal.ndjson")), journal);
  kill(folder, 0);
  deepEqual(await objectsIn(folder.path), { trials: [], scans: [], capacity: [] });
});

Deno.test("a run can be read while it holds its folder", async () => {
  using folder = scratch();
  const reads = [], onRow = () => reads.push(readRun(folder.path));
  await collect(sweep(grid({ seed: seeds(3) }), map((trial) => ({ ...trial, score: 1 })), { out: folder.path, onRow }));
  deepEqual((await Promise.all(reads)).map(({ trials }) => trials.numRows()), [1, 2, 3]);
});

longTest("cells keep their types, and own parameters stay parameters for aggregate and plot", async () => {
  using folder = scratch();
  const parameters = { label: z.string().default("007"), gain: z.number().default(1) };
  const pipeline = map((trial) => ({ ...trial, said: "true", empty: "", flag: false, score: trial.gain / 3 }));
  const rows = await collect(
    sweep(grid({ gain: [1, 2], seed: seeds(2) }, { parameters }), pipeline, { out: folder.at("run") }),
  );
  const { trials, summary } = await readRun(folder.at("run"));
  deepEqual(trials.objects(), rows.map((row) => Object.fromEntries(Object.entries(row))));
  for (const source$ of [of(trials), from(trials), of(trials.filter((row) => row.seed < 9))]) {
    deepEqual((await lastValueFrom(source$.pipe(aggregate({ by: ["rule"] })))).array("metric"), ["score"]);
  }
  const means$ = of(trials).pipe(aggregate({ by: ["gain"], statistic: "mean" }));
  for (const table$ of [of(trials), of(summary), means$]) {
    await lastValueFrom(table$.pipe(plot(folder.at("figure"))));
    const texts = textsOf(Deno.readTextFileSync(folder.at("figure.svg")));
    ok(texts.includes("gain") && texts.includes("score"));
  }
});

Deno.test("the release's folders are read, and what is no run is refused", async () => {
  using folder = scratch();
  for (const name of ["run", "dataset_run", "custom_run", "shard_1", "capacity_run"]) {
    const path = fixturePath(`version_1/${name}`), { trials } = await objectsIn(path);
    deepEqual(
      trials.map((row) => Object.values(row).map((cell) => `${cell ?? ""}`)),
      readCsv(`${path}/trials.csv`).map(Object.values),
    );
  }
  await rejects(readRun(folder.path), /holds no run.json/);
  await rejects(readRun(folder.at("none")), /no such folder/);
  cpSync(fixturePath("version_1/run"), folder.path, { recursive: true });
  folder.write("trials.parquet", "PAR1");
  await rejects(readRun(folder.path), /Cannot read \S+trials.parquet/);
  kill(folder);
  equal((await readRun(folder.path)).trials.numRows(), readCsv(fixturePath("version_1/run/trials.csv")).length);
  folder.write("run.json", JSON.stringify({ format: 1, status: "running", settings: { command: "sweep" } }));
  await rejects(readRun(folder.path), /its run.json is damaged/);
});
