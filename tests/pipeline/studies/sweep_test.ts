import { deepEqual, equal, ok, rejects } from "node:assert/strict";
import { grid, patternsFrom, seeds, STANDARD_PIPELINE, sweep, TrialsFailed } from "hopflow";
import { map, take } from "rxjs";
import standard from "../../../pipeline/plan/standard_pipeline.ts";
import { fixturePath, namesIn, readCsv, readJson, scratch } from "../../support/files.ts";
import { longTest } from "../../support/programs.ts";
import { collect } from "../../support/trials.ts";

const TROUBLED = fixturePath("pipelines/troubled.ts");
const seedsOf = (rows) => rows.map(({ seed }) => Number(seed));

longTest("one worker, three workers and this thread write the same bytes", async () => {
  using folder = scratch();
  const trials = grid({
    rule: ["redundancy", "hebbian"],
    neurons: 33,
    load: [1.3, 0.3],
    epochs: 150,
    flips: 0.1,
    seed: seeds(3),
  });
  await collect(sweep(trials, STANDARD_PIPELINE, { out: folder.at("1"), workers: 1 }));
  await collect(sweep(trials, STANDARD_PIPELINE, { out: folder.at("3"), workers: 3 }));
  await collect(sweep([...trials], standard, { out: folder.at("inline") }));
  equal(readCsv(folder.at("1/trials.csv")).length, 12);
  for (const name of ["trials.csv", "trials.parquet", "summary.csv", "summary.parquet"]) {
    for (const other of ["3", "inline"]) {
      deepEqual(Deno.readFileSync(folder.at(other, name)), Deno.readFileSync(folder.at("1", name)));
    }
  }
});

longTest("a user's rule and stage run in a worker", async () => {
  const [row] = await collect(
    sweep(grid({ rule: "=idle", flips: 0.1, seed: 21 }), fixturePath("pipelines/own_rule.ts")),
  );
  deepEqual([row.in_worker, row.doubled, row.accuracy_cos], [true, 42, 0.8]);
});

Deno.test("rows are emitted in the grid's order, though an earlier trial ends last", async () => {
  const rows = await collect(sweep(grid({ seed: [2, 3, 4] }), TROUBLED, { workers: 2 }));
  deepEqual(seedsOf(rows), [2, 3, 4]);
});

longTest("a failed trial is recorded, the others are saved, and then the stream errs", async () => {
  using folder = scratch();
  const error = await collect(sweep(grid({ seed: [0, 1, 3] }), TROUBLED, { out: folder.path })).catch((error) => error);
  ok(error instanceof TrialsFailed);
  equal(error.message, "1 trial failed (redundancy, 100 neurons, load 1, seed 1): seed 1 is cursed");
  deepEqual(seedsOf(readCsv(folder.at("trials.csv"))), [0, 3]);
  const { status, trials, failures: [failure] } = readJson(folder.at("run.json"));
  deepEqual([status, trials, failure.trial.seed], ["failed", { total: 3, reused: 0, failed: 1 }, 1]);
});

longTest("onRow does not wait for earlier trials, and a signal ends the run with what has finished", async () => {
  using folder = scratch();
  const stop = new AbortController();
  const options = {
    out: folder.path,
    workers: 2,
    signal: stop.signal,
    onRow: ({ seed }) => seed === 3 && stop.abort(),
  };
  deepEqual(seedsOf(await collect(sweep(grid({ seed: [101, 0, 3, 4] }), TROUBLED, options))), [0, 3]);
  deepEqual(seedsOf(readCsv(folder.at("trials.csv"))), [0, 3]);
  equal(readJson(folder.at("run.json")).status, "interrupted");
});

longTest("unsubscribing ends a run of a million trials, and saves those done", async () => {
  using folder = scratch();
  await collect(sweep(grid({ seed: seeds(1e6) }), (trial$) => trial$, { out: folder.path }).pipe(take(2)));
  deepEqual(seedsOf(readCsv(folder.at("trials.csv"))), [0, 1]);
});

Deno.test("progress counts up to the total, and shows each worker's epoch", async () => {
  const seen = [];
  await collect(
    sweep(grid({ neurons: 10, epochs: 9, seed: seeds(3) }), STANDARD_PIPELINE, {
      workers: 2,
      onProgress: (now) => seen.push(now),
    }),
  );
  deepEqual(seen.at(-1), { done: 3, reused: 0, failed: 0, total: 3, workers: [undefined, undefined] });
  for (const k of [0, 1]) ok(seen.some(({ workers }) => workers[k]?.epoch === 9));
});

longTest("a learning curve is summarised epoch by epoch", async () => {
  using folder = scratch();
  await collect(
    sweep(grid({ neurons: 10, epochs: 3, seed: seeds(2) }), fixturePath("pipelines/learning_curve.ts"), {
      out: folder.path,
    }),
  );
  const summary = readCsv(folder.at("summary.csv")).filter(({ metric }) => metric === "accuracy_cos");
  deepEqual(summary.map(({ epoch, seeds }) => [epoch, seeds]), [["1", "2"], ["2", "2"], ["3", "2"]]);
});

Deno.test("a stage that returns only its own columns still gives a row that names its trial", async () => {
  const [row] = await collect(sweep(grid({ seed: 5 }), map(() => ({ answer: 1 }))));
  deepEqual([row.seed, row.patterns, row.answer], [5, 100, 1]);
});

Deno.test("the patterns column counts the patterns that a stage of the user's own supplies", async () => {
  const [row] = await collect(sweep(grid(), map((trial) => ({ ...trial, patterns: patternsFrom([[1, -1]]) }))));
  equal(row.patterns, 1);
});

Deno.test("an unknown rule or a module that is no pipeline is refused before the folder is made", async () => {
  using folder = scratch();
  const refused = (trials, pipeline, message) =>
    rejects(collect(sweep(trials, pipeline, { out: folder.at("out") })), message);
  await refused(grid({ rule: ["hebbian", "redundency"] }), STANDARD_PIPELINE, /did you mean redundancy\?/);
  await refused(grid(), folder.at("absent.ts"), /No such file/);
  await refused(grid(), folder.write("bare.ts", "export const x = 1;"), /default export/);
  await refused(
    grid(),
    folder.write("rules.ts", "export default (t) => t; export const rules = [{}];"),
    /a name and either/,
  );
  await refused(grid(), folder.write("broken.ts", "throw new Error('boom');"), /boom/);
  deepEqual(namesIn(folder.path), ["bare.ts", "broken.ts", "rules.ts"]);
});

longTest("a trial gets the cores that no other has, and gives the same row on them", async () => {
  using folder = scratch();
  // It trains once its other threads are ready, and says how many it has.
  const module = folder.write(
    "threaded.ts",
    `import { concatMap } from "rxjs";
     import { estimatePid, generatePatterns, train } from "hopflow";
     import { contextOf } from "${import.meta.resolve("../../../stages/trial/context.ts")}";
     const ready = async (trial) => {
       const others = contextOf(trial).threads.cores - 1;
       while (contextOf(trial).threads.enlist(others) < others) await new Promise((resolve) => setTimeout(resolve, 10));
       return { ...trial, threads: others + 1 };
     };
     export default (trial$) => trial$.pipe(concatMap(ready), generatePatterns(), train(), estimatePid());`,
  );
  const rowOn = async (workers) => (await collect(sweep(grid({ neurons: 280, epochs: 12 }), module, { workers })))[0];
  deepEqual(await rowOn(2), { ...await rowOn(1), threads: 2 });
});
