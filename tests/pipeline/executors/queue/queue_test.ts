import { deepEqual, equal, match, ok, rejects } from "node:assert/strict";
import { readdirSync } from "node:fs";
import { grid, InputError, seeds, sweep } from "hopflow";
import { fixturePath, readJson, resultsIn, scratch } from "../../../support/files.ts";
import { CONFIG, copyOfHopflow, finished, launch, start, task } from "../../../support/processes.ts";
import { longTest } from "../../../support/programs.ts";
import { redisTest, startRedis, startWorker } from "../../../support/redis.ts";
import { collect } from "../../../support/trials.ts";

const SMALL = "--neurons 20 --epochs 30 --seeds 2 --no-figure";
const PATTERNS = fixturePath("formats/pandas_labels.csv");
const TROUBLED = fixturePath("pipelines/troubled.ts");

const DECLARING = fixturePath("pipelines/declaring.ts");

const RUNS = {
  capacity: `capacity ${SMALL} --step 0.25`,
  stability: `stability ${SMALL} --loads 0.1,0.3`,
  optimize: `optimize ${SMALL} --step 0.5 --generations 1 --population 4 --validation-seeds 2`,
  digits: "sweep --patterns digits --epochs 10 --loads 0.2 --no-figure",
  patterns: `sweep --patterns ${PATTERNS} --epochs 10 --loads 0.25 --save-networks --no-figure`,
  own:
    `sweep ${SMALL} --pipeline ${DECLARING} --rule shrinking --loads 0.5 --shrink 0,0.1 --dale 0.5 --trace --save-networks`,
  failures: `sweep --pipeline ${TROUBLED} --loads 1 --seeds 4 --no-figure`,
};

redisTest(
  "runs of every kind share a Redis and its workers at one time, and each ends as it does locally",
  async () => {
    using folder = scratch();
    await using redis = await startRedis();
    await using _worker = await startWorker(
      redis,
      `--workers 2 --patterns ${PATTERNS} --pipeline ${TROUBLED} --pipeline ${DECLARING}`,
    );
    const runs = Object.entries({ ...RUNS, twin: RUNS.digits });
    const runAll = (place, flags) =>
      Promise.all(runs.map(([name, line]) => task(`${line} --out ${place}/${name} ${flags}`, folder.path)));
    const queued = await runAll("queue", `--redis ${redis.url}`), local = await runAll("local", "--workers 1");

    deepEqual(local.map(({ code }) => code), runs.map(([name]) => name === "failures" ? 1 : 0));
    runs.forEach(([name], k) => {
      const summaryOf = (place) => {
        const { status, settings, trials, failures } = readJson(folder.at(place, name, "run.json"));
        const causes = failures.map(({ trial, cause }) => [trial, cause]);
        return { status, settings, trials, causes, files: resultsIn(folder.at(place, name)) };
      };
      equal(queued[k].code, local[k].code, queued[k].stderr);
      deepEqual(summaryOf("queue"), summaryOf("local"));
    });
    deepEqual(await redis.keys(), []);
  },
);

redisTest("reproduce needs no file named to its workers", async () => {
  using folder = scratch();
  await using redis = await startRedis();
  await using worker = await startWorker(redis);
  const line = "reproduce redundancy --scale tiny --quiet";
  await Promise.all(
    [`--out queue --redis ${redis.url}`, "--out local --workers 1"].map((to) => task(`${line} ${to}`, folder.path)),
  );
  const tablesIn = (place) =>
    Object.entries(resultsIn(folder.at(place, "redundancy"))).filter(([name]) => /csv$/.test(name));
  deepEqual(Object.fromEntries(tablesIn("queue")), Object.fromEntries(tablesIn("local")));
  match(worker.output.stderr, /Left run \w+ after [1-9]/);
  deepEqual(await redis.keys(), []);
});

redisTest("a script's sweep has a lane for each core of its workers, and ends by itself", async () => {
  using folder = scratch();
  await using redis = await startRedis();
  await using _two = await startWorker(redis, "--workers 2");
  await using _three = await startWorker(redis, "--workers 3");
  const axes = { neurons: 20, epochs: 30, seed: [...seeds(40)] };
  const script = folder.write(
    "mine.ts",
    `import { grid, sweep } from "hopflow";
     let lanes = 0;
     const onProgress = ({ workers }) => lanes = Math.max(lanes, workers.length), rows = [];
     sweep(grid(${JSON.stringify(axes)}), undefined, { redis: Deno.args[0], onProgress })
       .subscribe({ next: (row) => rows.push(row), complete: () => console.log(JSON.stringify({ lanes, rows })) });`,
  );
  const args = ["run", "-REN", "--config", CONFIG, script, redis.url];
  const { code, stdout, stderr } = await finished(start(Deno.execPath(), args, folder.path));
  equal(code, 0, stderr);
  deepEqual(JSON.parse(stdout), { lanes: 5, rows: await collect(sweep(grid(axes))) });
  deepEqual(await redis.keys(), []);
});

redisTest("a worker serves only its own database of a Redis", async () => {
  using folder = scratch();
  await using redis = await startRedis();
  await using other = await startWorker({ url: `${redis.url}/1` });
  await using run = launch(`sweep ${SMALL} --loads 1 --quiet --redis ${redis.url}/2`, folder.path);
  await run.said(/Waiting for workers/);
  await using _own = await startWorker({ url: `${redis.url}/2` });
  equal((await run.ending).code, 0);
  ok(!other.output.stderr.includes("Serving"));
});

Deno.test("a function cannot be sent to workers", async () => {
  const row$ = sweep(grid(), (trial$) => trial$, { redis: "redis://127.0.0.1:1" });
  await rejects(collect(row$), (error) => error instanceof InputError && /Cannot send a function/.test(error.message));
});

longTest("a local run loads nothing of the queue", async () => {
  using folder = scratch();
  const argsInCopy = copyOfHopflow(folder.at("copy")), queue = "copy/pipeline/executors/queue";
  for (const name of readdirSync(folder.at(queue), { recursive: true }).filter((name) => name.endsWith(".ts"))) {
    folder.write(`${queue}/${name}`, 'throw new Error("loaded");');
  }
  const run = (line) => finished(start(Deno.execPath(), argsInCopy(line), folder.path));
  const line = `sweep ${SMALL} --loads 1 --quiet`;
  deepEqual(await run(line), { code: 0, stdout: "", stderr: "" });
  equal((await run(`${line} --redis redis://127.0.0.1:1`)).stderr, "loaded\n");
});
