import { deepEqual, equal, ok, rejects } from "node:assert/strict";
import { appendFileSync, cpSync } from "node:fs";
import { capacity, grid, optimize, readDataset, seeds, stability, sweep } from "hopflow";
import { map, take } from "rxjs";
import { keepWorkers } from "../../../pipeline/executors/pool.ts";
import { firstColumnsOf, fixturePath, namesIn, readCsv, readJson, scratch } from "../../support/files.ts";
import { longTest } from "../../support/programs.ts";
import { collect } from "../../support/trials.ts";

keepWorkers();

const TABLES = ["summary.csv", "summary.parquet", "trials.csv", "trials.parquet"];
const FILES = ["journal.ndjson", "run.json", ...TABLES];
const TRIALS = grid({ seed: seeds(3) });
const scoring = (score) => (trial$) => trial$.pipe(map((trial) => ({ ...trial, score })));
const SCORED = scoring(1);
const contents = (folder) => namesIn(folder.path).map((name) => Deno.readFileSync(folder.at(name)));
const countsIn = (folder) => readJson(folder.at("run.json")).trials;
const tablesIn = (folder) =>
  namesIn(folder.path).filter((name) => /csv|parquet/.test(name)).map((name) => Deno.readFileSync(folder.at(name)));

/** A pipeline that notes each trial that it is given. */
function counting() {
  const seen = [];
  return { seen, pipeline: map((trial) => (seen.push(`${trial.load}/${trial.seed}`), { ...trial, third: 1 / 3 })) };
}

Deno.test("a folder with another run's results is refused, naming what differs, and stays as it was", async () => {
  using folder = scratch();
  const out = folder.path;
  await collect(sweep(TRIALS, SCORED, { out }));
  const before = contents(folder);
  for (const trials of [grid({ bins: 9 }), [...grid({ bins: 9 })]]) {
    await rejects(collect(sweep(trials, SCORED, { out })), /differs in bins \(60 there, 9 here\);/);
  }
  await rejects(collect(sweep(TRIALS, (trial$) => trial$, { out })), /differs in the pipeline's function/);
  await rejects(collect(sweep(TRIALS, scoring(2), { out })), /differs in the pipeline's function/);
  await rejects(collect(sweep(TRIALS, undefined, { out })), /differs in pipeline \(function there, \S+ here\);/);
  await rejects(collect(capacity(TRIALS, SCORED, { out })), /differs in command \(sweep there, capacity here\);/);
  deepEqual(contents(folder), before);
});

Deno.test("another command's folder is refused even if no table of theirs has the same name", async () => {
  using folder = scratch();
  await collect(stability(grid({ rule: "hebbian" }), undefined, { out: folder.path }));
  await rejects(collect(capacity(TRIALS, SCORED, { out: folder.path })), /differs in command/);
});

Deno.test("a patterns file counts by its patterns, not by its name or spelling", async () => {
  using folder = scratch();
  const runOn = async (name, text) => {
    const dataset = await readDataset(folder.write(name, text));
    return collect(sweep(grid({ dataset }), SCORED, { out: folder.path }));
  };
  await runOn("a.csv", "1,0\n0,1\n");
  await rejects(runOn("a.csv", "1,1\n0,1\n"), /differs in the contents of the patterns file;/);
  await runOn("b.txt", "1 -1\n-1 1\n");
  equal(countsIn(folder).reused, 1);
});

Deno.test("a change to a pipeline's module, or to a file that it imports, makes another run", async () => {
  using folder = scratch();
  const module = 'import "./part.ts";\nexport default (trial$) => trial$;';
  const runWith = (own, part) => {
    folder.write("part.ts", part);
    return collect(sweep(grid(), folder.write("mine.ts", module + own), { out: folder.path }));
  };
  await runWith("", "");
  await rejects(runWith("// edited", ""), /differs in the contents of the pipeline's module/);
  await rejects(runWith("", "// edited"), /differs in the contents of the pipeline's module/);
  await runWith("", "");
  equal(countsIn(folder).reused, 1);
});

Deno.test("files that hopflow did not write are never replaced", async () => {
  for (const name of ["summary.csv", "run.json", "journal.ndjson"]) {
    using folder = scratch();
    folder.write(name, "{}");
    await rejects(collect(sweep(TRIALS, SCORED, { out: folder.path })), new RegExp(`its ${name}`));
    deepEqual(contents(folder), [new TextEncoder().encode("{}")]);
  }
});

Deno.test("the same run again completes a shorter one, and a shorter one spares a complete one", async () => {
  using folder = scratch();
  const run$ = sweep(TRIALS, SCORED, { out: folder.path });
  for (const [limit, rows] of [[1, 1], [9, 3], [1, 3], [9, 3]]) {
    await collect(run$.pipe(take(limit)));
    deepEqual([readCsv(folder.at("trials.csv")).length, countsIn(folder).total], [rows, rows]);
    deepEqual(namesIn(folder.path), FILES);
  }
});

Deno.test("more seeds and loads do only what is missing, and end as a run of them all does", async () => {
  using folder = scratch(), whole = scratch();
  const { seen, pipeline } = counting();
  const all = grid({ load: [0.5, 1], seed: seeds(3) });
  await collect(sweep(grid({ seed: seeds(2) }), pipeline, { out: folder.path }));
  const told = [];
  const rows = await collect(sweep(all, pipeline, { out: folder.path, onRow: (row) => told.push(row) }));
  deepEqual(seen, ["1/0", "1/1", "0.5/0", "0.5/1", "0.5/2", "1/2"]);
  deepEqual(countsIn(folder), { total: 6, reused: 2, failed: 0 });
  deepEqual([rows, told], new Array(2).fill(await collect(sweep(all, pipeline, { out: whole.path }))));
  deepEqual([namesIn(folder.path), tablesIn(folder)], [FILES, tablesIn(whole)]);
});

Deno.test("fewer seeds set the longer tables aside", async () => {
  using folder = scratch();
  for (const count of [3, 2, 2]) await collect(sweep(grid({ seed: seeds(count) }), SCORED, { out: folder.path }));
  deepEqual(namesIn(folder.path), ["earlier-1", ...FILES]);
  deepEqual(namesIn(folder.at("earlier-1")), ["run.json", ...TABLES]);
  deepEqual(["earlier-1/trials.csv", "trials.csv"].map((name) => readCsv(folder.at(name)).length), [3, 2]);
  equal(readJson(folder.at("earlier-1/run.json")).trials.total, 3);
});

Deno.test("a run that is stopped still has every trial of its journal in its tables", async () => {
  using folder = scratch();
  const { seen, pipeline } = counting(), stop = new AbortController();
  await collect(sweep(grid({ load: [1, 2] }), pipeline, { out: folder.path }));
  const options = { out: folder.path, signal: stop.signal, onRow: ({ seed }) => seed === 1 && stop.abort() };
  await collect(sweep(grid({ load: [1, 2], seed: seeds(3) }), pipeline, options));
  deepEqual(seen, ["1/0", "2/0", "1/1"]);
  deepEqual(readCsv(folder.at("trials.csv")).map(({ load, seed }) => `${load}/${seed}`), ["1/0", "1/1", "2/0"]);
});

const TINY = { neurons: 20, epochs: 20, seed: seeds(2) };
const EFFORT = { generations: 2, population: 4, validationSeeds: 2, step: 0.4 };
const STUDIES = {
  sweep: (options) => sweep(grid({ ...TINY, load: [0.5, 1] }), undefined, options),
  capacity: (options) => capacity(grid(TINY), undefined, { ...options, step: 0.2 }),
  stability: (options) => stability(grid({ ...TINY, load: [0.2, 0.4] }), undefined, options),
  optimize: (options) => optimize(grid(TINY), undefined, { ...options, ...EFFORT }),
};

for (const [name, study] of Object.entries(STUDIES)) {
  longTest(`${name}, stopped after every few new trials, ends with the bytes of an unbroken run`, async () => {
    using folder = scratch(), whole = scratch();
    await collect(study({ out: whole.path, trace: true }));
    const { total } = countsIn(whole);
    let done = 0;
    for (const share of [0.25, 0.5, Infinity]) {
      const stop = new AbortController();
      let rows = 0;
      const onRow = () => ++rows >= share * total && stop.abort();
      await collect(study({ out: folder.path, trace: true, workers: 1, signal: stop.signal, onRow }));
      equal(countsIn(folder).reused, done);
      ok(countsIn(folder).total > done);
      done = countsIn(folder).total;
    }
    deepEqual(tablesIn(folder), tablesIn(whole));
  });
}

longTest("a trial is done again if its trace or network is wanted and is not there", async () => {
  using folder = scratch();
  const reusedWith = async (options) => {
    await collect(sweep(grid({ rule: "hebbian", seed: seeds(2) }), undefined, { out: folder.path, ...options }));
    return countsIn(folder).reused;
  };
  const both = { trace: true, saveNetworks: true };
  deepEqual([await reusedWith({}), await reusedWith({ trace: true }), await reusedWith(both)], [0, 0, 0]);
  Deno.removeSync(folder.at("networks", namesIn(folder.at("networks"))[0]));
  deepEqual([await reusedWith(both), await reusedWith(both), await reusedWith({})], [1, 2, 2]);
  deepEqual([namesIn(folder.at("networks")).length, readCsv(folder.at("training.csv")).length], [2, 2]);
});

Deno.test("a journal that is cut at any byte, or damaged within, costs only the entries that were hit", async () => {
  using folder = scratch();
  const run = () => collect(sweep(TRIALS, SCORED, { out: folder.path }));
  await run();
  const [tables, journal] = [tablesIn(folder), Deno.readTextFileSync(folder.at("journal.ndjson"))];
  const line = journal.length / 3;
  const cases = [0, 1, line - 1, line, line + 1, 2.5 * line, 3 * line - 1].map((
    size,
  ) => [journal.slice(0, size), Math.floor(size / line)]);
  for (const [text, intact] of [...cases, [journal.replace('"rows"', "\0\0\0"), 2], [journal + "\0\0\0", 3]]) {
    folder.write("journal.ndjson", text);
    for (const reused of [intact, 3]) {
      await run();
      deepEqual([countsIn(folder).reused, tablesIn(folder)], [reused, tables]);
    }
  }
});

Deno.test("a failed trial is tried again, and the others are not", async () => {
  using folder = scratch();
  let cursed = 1;
  const pipeline = map((trial) => ({ ...trial, score: trial.seed === cursed ? NaN : 1 }));
  await rejects(collect(sweep(TRIALS, pipeline, { out: folder.path })), /seed 1\): Its score is NaN/);
  cursed = undefined;
  await collect(sweep(TRIALS, pipeline, { out: folder.path }));
  deepEqual(countsIn(folder), { total: 3, reused: 2, failed: 0 });
});

Deno.test("a run that gave no results does not block its folder", async () => {
  using folder = scratch();
  await rejects(collect(sweep(TRIALS, map((trial) => trial.no.such), { out: folder.path })), /3 trials failed/);
  await collect(sweep(TRIALS, SCORED, { out: folder.path }));
  equal(readCsv(folder.at("trials.csv")).length, 3);
});

Deno.test("of two runs that start together in one folder, the second is refused", async () => {
  using folder = scratch();
  const [first, second] = [1, 2].map(() => collect(sweep(TRIALS, SCORED, { out: folder.path })));
  await rejects(second, /another run is writing to it/);
  equal((await first).length, 3);
});

Deno.test("a run folder of version 1 is taken up whole, and this version computes the same rows", async () => {
  using folder = scratch(), fresh = scratch();
  cpSync(fixturePath("version_1/run"), folder.path, { recursive: true });
  const { settings: { rule, neurons, load, epochs, flips, seed }, trials } = readJson(folder.at("run.json"));
  const saved = firstColumnsOf(folder.path);
  appendFileSync(folder.at(`trials.csv.${crypto.randomUUID()}.part`), "left by a kill");
  for (const [{ path: out, at }, reused] of [[folder, trials.total], [fresh, 0]]) {
    await collect(sweep(grid({ rule, neurons, load, epochs, flips, seed }), undefined, { out }));
    equal(readJson(at("run.json")).trials.reused, reused);
    deepEqual(new Set(readCsv(at("trials.csv")).map((row) => row.accuracy_unseen === "")), new Set([reused > 0]));
    deepEqual(firstColumnsOf(out), saved, "If a result is meant to change, list it in corrections.ts.");
    deepEqual(namesIn(out), FILES);
  }
});
