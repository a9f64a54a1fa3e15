import { deepEqual, equal, match, notDeepEqual, rejects } from "node:assert/strict";
import { cpSync } from "node:fs";
import { capacity, generatePatterns, grid, patternsFor, readDataset, seeds, sweep, train } from "hopflow";
import { map } from "rxjs";
import { keepWorkers } from "../../../pipeline/executors/pool.ts";
import { mergeShards } from "../../../pipeline/studies/merge/merge_shards.ts";
import { firstColumnsOf, fixturePath, namesIn, readCsv, readJson, scratch } from "../../support/files.ts";
import { longTest } from "../../support/programs.ts";
import { collect } from "../../support/trials.ts";

keepWorkers();

const countsIn = (folder) => readJson(`${folder}/run.json`).trials;

/** Runs a sweep into a folder, and gives what it said. */
async function notesOf(trials, pipeline, out, options) {
  const notes = [];
  await collect(sweep(trials, pipeline, { out, workers: 1, onNotice: (note) => notes.push(note), ...options }));
  return notes;
}

/** Makes a journal look as it would from before any correction. */
function backdate(folder) {
  const path = `${folder}/journal.ndjson`;
  Deno.writeTextFileSync(path, Deno.readTextFileSync(path).replace(/,"revision":\d+/g, ""));
}

longTest(
  "a folder of the release loses only the trials that have changed, and fair patterns keep their bits",
  async () => {
    using folder = scratch(), fresh = scratch();
    cpSync(fixturePath("version_1/biased_run"), folder.path, { recursive: true });
    const { rule, neurons, load, bias, epochs } = readJson(folder.at("run.json")).settings;
    const trials = grid({ rule, neurons, load, bias, epochs }), before = readCsv(folder.at("trials.csv"));

    const notes = await notesOf(trials, undefined, folder.path);
    match(notes.join("|"), /^Some trials in \S+ are done again, since robust and high-capacity [^|]+$/);
    deepEqual(countsIn(folder.path), { total: 6, reused: 4, failed: 0 });
    deepEqual(readCsv(folder.at("earlier-1/trials.csv")), before);

    await notesOf(trials, undefined, fresh.path);
    deepEqual(firstColumnsOf(folder.path), firstColumnsOf(fresh.path));
    const after = firstColumnsOf(fresh.path)[0].map((cells) => Object.fromEntries(cells));
    const changed = after.filter((row, k) => JSON.stringify(row) !== JSON.stringify(before[k]));
    deepEqual(changed.map(({ rule, bias }) => `${rule} ${bias}`), ["robust 0.1", "high-capacity 0.1"]);

    deepEqual([await notesOf(trials, undefined, folder.path), countsIn(folder.path).reused], [[], 6]);
  },
);

Deno.test("a pipeline's own patterns decide whether its trials have changed, and a changed network is kept aside", async () => {
  using folder = scratch();
  const sparseIfOdd = map((trial) => ({ ...trial, patterns: patternsFor({ ...trial, bias: trial.seed ? 0.1 : 0.5 }) }));
  const pipeline = (trial$) => trial$.pipe(sparseIfOdd, train());
  const trials = grid({ rule: "robust", load: 0.2, epochs: 4, seed: seeds(2) });
  await notesOf(trials, pipeline, folder.path, { saveNetworks: true });
  const networks = namesIn(folder.at("networks"));
  backdate(folder.path);
  // A trace has both done again, and must not let the changed one keep its network.
  equal((await notesOf(trials, pipeline, folder.path, { trace: true })).length, 1);
  deepEqual(["networks", "earlier-networks"].map((name) => namesIn(folder.at(name))), networks.map((name) => [name]));
});

longTest("a rule of one's own is not corrected for having a built-in one's name", async () => {
  using folder = scratch();
  const module = folder.write(
    "mine.ts",
    `import { createNetwork, generatePatterns, train } from "hopflow";
     export const rules = [{ name: "robust", solve: ({ neurons }) => createNetwork(neurons, () => 1) }];
     export default (trial$) => trial$.pipe(generatePatterns(), train({ rules }));`,
  );
  const trials = grid({ rule: "robust", bias: 0.1 }), out = folder.at("run");
  await notesOf(trials, module, out);
  backdate(out);
  deepEqual([await notesOf(trials, module, out), countsIn(out).reused], [[], 1]);
});

Deno.test("merging shards from before a correction says so, and the merged folder can be brought up to date", async () => {
  using folder = scratch();
  const pipeline = (trial$) => trial$.pipe(generatePatterns(), train());
  const trials = grid({ rule: "robust", load: 0.2, epochs: 4, bias: [0.1, 0.5] });
  const shards = [folder.at("1"), folder.at("2")], out = folder.at("whole"), notes = [];
  for (const [k, shard] of shards.entries()) await notesOf(trials, pipeline, shard, { shard: `${k + 1}/2` });
  shards.forEach(backdate);
  mergeShards(shards, { out, onNotice: (note) => notes.push(note) });
  match(notes.join("|"), /^Some trials are from before a correction: robust [^|]+$/);
  deepEqual([(await notesOf(trials, pipeline, out)).length, countsIn(out).reused], [1, 1]);
});

Deno.test("a folder of the release keeps its learning rate, with a note, unless another is given", async () => {
  const axes = { dataset: await readDataset("fashion", { first: 40 }), load: 0.02, epochs: 10 };
  notDeepEqual(grid(axes).axes.learning_rate, [0.05]);
  for (const trials of [grid(axes), [...grid(axes)]]) {
    using folder = scratch();
    cpSync(fixturePath("version_1/dataset_run"), folder.path, { recursive: true });
    const before = firstColumnsOf(folder.path), out = folder.path;
    match(
      (await notesOf(trials, undefined, out)).join("|"),
      /^The run in \S+ keeps its learning rate of 0.05\. [^|]+$/,
    );
    deepEqual([countsIn(out).reused, firstColumnsOf(out)], [1, before]);
    const typed = grid({ ...axes, learning_rate: grid(axes).axes.learning_rate });
    await rejects(notesOf(typed, undefined, out), /differs in learning_rate \(0.05 there/);
  }
});

Deno.test("a scan's folder keeps its rate too", async () => {
  using folder = scratch();
  const axes = { dataset: await readDataset("fashion", { first: 20 }), rule: "hebbian" }, notes = [];
  const options = { out: folder.path, workers: 1, onNotice: (note) => notes.push(note), onCaveat() {} };
  const first = await collect(capacity(grid({ ...axes, learning_rate: 0.05 }), undefined, options));
  deepEqual([await collect(capacity(grid(axes), undefined, options)), notes.length], [first, 1]);
});

Deno.test("diederich-opper is done again, unless its steps of 1 / N were exact", async () => {
  using folder = scratch();
  const trials = grid({ rule: ["diederich-opper", "online"], neurons: [16, 30], epochs: 3 });
  await notesOf(trials, undefined, folder.path);
  backdate(folder.path);
  match((await notesOf(trials, undefined, folder.path))[0], /done again, since diederich-opper/);
  deepEqual(countsIn(folder.path), { total: 4, reused: 3, failed: 0 });
});
