import { deepEqual, equal, match, ok, throws } from "node:assert/strict";
import { cpSync, existsSync } from "node:fs";
import fc from "fast-check";
import { grid, seeds, sweep } from "hopflow";
import { keepWorkers } from "../../../../pipeline/executors/pool.ts";
import { parseShard, shardOf } from "../../../../pipeline/run/shard.ts";
import { mergeShards } from "../../../../pipeline/studies/merge/merge_shards.ts";
import { command } from "../../../support/commands.ts";
import { firstColumnsOf, fixturePath, namesIn, readCsv, readJson, resultsIn, scratch } from "../../../support/files.ts";
import { longTest } from "../../../support/programs.ts";
import { collect, SEEDED } from "../../../support/trials.ts";

keepWorkers();

const SMALL = "--neurons 20 --epochs 30 --no-figure --quiet";

const RUNS = {
  "a traced sweep with networks": `sweep ${SMALL} --loads 0.2,1 --seeds 2 --trace --save-networks`,
  "a sweep with fewer trials than shards": `sweep ${SMALL} --loads 1 --seeds 1`,
  "a sweep on a dataset": "sweep --patterns digits --epochs 5 --loads 0.2 --seeds 2 --no-figure --quiet",
  "learning curves": `sweep ${SMALL} --loads 1 --seeds 2 --pipeline ${fixturePath("pipelines/learning_curve.ts")}`,
  "a sweep with failures": `sweep ${SMALL} --loads 1 --seeds 4 --pipeline ${fixturePath("pipelines/troubled.ts")}`,
  "capacity scans": `capacity ${SMALL} --step 0.25 --seeds 2 --search bisection`,
  "stability": `stability ${SMALL} --loads 0.1,0.3 --seeds 2`,
};

for (const [name, line] of Object.entries(RUNS)) {
  longTest(`three shards of ${name} merge into the bytes of the whole`, async () => {
    using folder = scratch();
    const run = (line) => command(line, folder.path);
    const parts = ["--out whole", ...[1, 2, 3].map((index) => `--shard ${index}/3 --out ${index}`)];
    const [whole] = await Promise.all(parts.map((part) => run(`${line} --workers 1 ${part}`)));
    deepEqual(await run("merge 3 1 2 --out merged --no-figure --quiet"), whole);
    const summaryOf = (out) => {
      const { status, settings, trials, failures, datasets } = readJson(folder.at(out, "run.json"));
      return { status, settings, trials, failures, datasets, files: resultsIn(folder.at(out)) };
    };
    deepEqual(summaryOf("merged"), summaryOf("whole"));

    await run(`${line} --out merged`);
    const { total, reused, failed } = summaryOf("merged").trials;
    equal(reused, total - failed);
  });
}

longTest("without --out, shards have a folder each, and merge into the one of the undivided command", async () => {
  using folder = scratch();
  const line = "sweep --rule hebbian --loads 0.1,0.2";
  for (const index of [1, 2]) await command(`${line} --shard ${index}/2`, folder.path);
  const shards = namesIn(folder.at("outputs")), whole = shards[0].replace("-shard-1-of-2", "");
  const { stderr } = await command(`merge ${shards.map((name) => `outputs/${name}`).join(" ")}`, folder.path);
  match(stderr, new RegExp(`^Merged 6 trials. Saved in outputs/${whole}: trials.csv, .*, summary.svg\n$`));
  match((await command(`${line} --no-figure`, folder.path)).stderr, /6 of 6 trials were reused/);
});

Deno.test("the shards of a run are disjoint, complete, and differ in size by at most 1", () => {
  fc.assert(
    fc.property(fc.nat(40), fc.integer({ min: 1, max: 12 }), (size, count) => {
      const trials = Array.from({ length: size }, (_, k) => k);
      const shards = [...seeds(count, 1)].map((index) => shardOf({ jobs: { trials, size } }, { index, count }).jobs);
      deepEqual(shards.flatMap(({ trials }) => [...trials]).sort((a, b) => a - b), trials);
      ok(shards.every((shard) => shard.size === [...shard.trials].length && Math.abs(shard.size - size / count) < 1));
    }),
    SEEDED,
  );
  for (const text of ["0/3", "4/3", "1/0", "1", "/3", "1.5/3", "-1/3", "1/3/5", "1/1000000"]) {
    throws(() => parseShard(text), /Cannot use shard .*: it takes i\/n, with i from 1 to n/);
  }
});

longTest("merge names what is missing, unfinished, foreign or damaged, and writes nothing", async () => {
  using folder = scratch();
  const run = (name, shard, axes = {}, options = {}) =>
    collect(sweep(grid({ rule: "hebbian", neurons: 10, seed: seeds(12), ...axes }), undefined, {
      out: folder.at(name),
      workers: 1,
      shard,
      ...options,
    }));
  await Promise.all([
    run("a", "1/2"),
    run("b", "2/2"),
    run("sixth", "2/6"),
    run("larger", "2/2", { neurons: 12 }),
    run("fewer", "2/2", { seed: seeds(10) }),
    run("stopped", "2/2", {}, { signal: AbortSignal.abort() }),
    run("whole"),
  ]);
  for (const [name, file] of [["cut", "journal.ndjson"], ["short", "jobs.ndjson"]]) {
    cpSync(folder.at("b"), folder.at(name), { recursive: true });
    folder.write(`${name}/${file}`, Deno.readTextFileSync(folder.at("b", file)).replace(/.*\n/, ""));
  }
  const refusals = {
    "a": /Cannot merge: shard 2 of 2 is missing$/,
    "a never": /Cannot merge: shard 2 of 2 is missing$/,
    "sixth": /Cannot merge: shards 1,3-6 of 6 are missing$/,
    "a stopped": /Cannot merge: shard 2 of 2 is unfinished$/,
    "a b a": /a is shard 1 too$/,
    "a larger": /larger: it is a shard of another run than \S+a, which differs in neurons/,
    "a fewer": /fewer: it is a shard of another run than \S+a, which differs in seed/,
    "a sixth": /differs in shards/,
    "a b whole": /whole: it holds a whole run, not a shard$/,
    "a b never": /never: there is no such folder$/,
    "a b .": /it holds no run.json$/,
    "a cut": /cut: its journal.ndjson has lost a trial; run that shard again$/,
    "a short": /short: its jobs.ndjson lists 5 of 6 trials; run that shard again$/,
  };
  for (const [names, message] of Object.entries(refusals)) {
    const paths = names.split(" ").map((name) => folder.at(name));
    throws(() => mergeShards(paths, { out: folder.at("merged") }), { name: "InputError", message });
  }
  ok(!existsSync(folder.at("merged")));

  const before = resultsIn(folder.at("a"));
  throws(() => mergeShards([folder.at("a"), folder.at("b")], { out: folder.at("a") }), /it holds another run/);
  deepEqual(resultsIn(folder.at("a")), before);
});

Deno.test("a search cannot be sharded", async () => {
  using folder = scratch();
  const { code, stderr } = await command("optimize --shard 1/2", folder.path);
  deepEqual([code, namesIn(folder.path)], [2, []]);
  match(stderr, /^Cannot shard optimize: each of its steps needs the results of the last;.*\n$/);
});

Deno.test("shards in version 1 of the format merge", () => {
  using folder = scratch();
  const shards = [1, 2].map((index) => fixturePath(`version_1/shard_${index}`));
  mergeShards(shards, { out: folder.path });
  const bySeed = shards.flatMap((shard) => readCsv(`${shard}/trials.csv`)).sort((a, b) => a.seed - b.seed).map(
    Object.entries,
  );
  deepEqual([bySeed.length, firstColumnsOf(folder.path)[0]], [3, bySeed]);
});
