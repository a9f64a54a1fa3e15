import { deepEqual, equal, match, ok } from "node:assert/strict";
import { readJson } from "../../../support/files.ts";
import { until } from "../../../support/processes.ts";
import { seedsOf, setting } from "../../../support/queued_run.ts";
import { cuttableRoute, redisTest } from "../../../support/redis.ts";

redisTest("the trial of a killed worker is done again by another, and counted once", async () => {
  await using stack = new AsyncDisposableStack();
  const { gatedWorker, openGate, coordinator, endsAsLocalRun } = await setting(stack);
  const [victim, survivor] = await Promise.all([gatedWorker(), gatedWorker()]), run = coordinator();
  await Promise.all([victim.said(/holding/), survivor.said(/holding/)]);
  await victim.kill();
  openGate();
  await endsAsLocalRun(run);
  ok(seedsOf(survivor).includes(seedsOf(victim).at(-1)));
});

redisTest("a worker that is told to stop hands its trial back, and one that joins later takes it", async () => {
  await using stack = new AsyncDisposableStack();
  const { redis, gatedWorker, worker, coordinator, endsAsLocalRun } = await setting(stack);
  const first = await gatedWorker(), run = coordinator();
  await first.said(/holding/);
  const { code, stderr } = await first.kill("SIGTERM");
  equal(code, 130);
  match(stderr, /^Worker \S+ waits for runs at .*\nServing run \w+\.\nLeft run \w+ after 2 trials\.\n$/);
  deepEqual((await redis.keys()).filter((key) => /:(wait|active|lock)$/.test(key)).map((key) => key.slice(-4)), [
    "wait",
  ]);
  await run.said(/^Waiting for workers: no worker serves this run\. Start one with: worker --redis redis:/);
  await worker();
  await endsAsLocalRun(run);
  match(run.output.stderr, /\nWorker \S+ has joined\.\n$/);
});

for (const state of ["empty", "with an old snapshot"]) {
  redisTest(`a run outlasts a Redis that is killed, and comes back ${state}`, async () => {
    await using stack = new AsyncDisposableStack();
    const { redis, gatedWorker, openGate, entries, coordinator, endsAsLocalRun } = await setting(stack);
    const workers = await Promise.all([gatedWorker(), gatedWorker()]), run = coordinator();
    await Promise.all(workers.map((worker) => worker.said(/holding/)));
    if (state !== "empty") await redis.call("SAVE");
    // Redis is then the only one to know of this worker's job, and the other finishes its own while Redis is away.
    await workers[0].kill("SIGTERM");
    await until(() => entries() === 2);
    await redis.stop();
    await run.said(/^Lost Redis at redis:\/\/127.0.0.1:\d+\. Waiting for it to come back\.\n/);
    openGate();
    await redis.start();
    await endsAsLocalRun(run);
    match(run.output.stderr, /^Redis is back\.$/m);
  });
}

redisTest("a run outlasts connections that die without a word", async () => {
  await using stack = new AsyncDisposableStack();
  const { redis, gatedWorker, openGate, coordinator, endsAsLocalRun } = await setting(stack);
  const route = stack.use(await cuttableRoute(redis)), worker = await gatedWorker(route), run = coordinator(route);
  await worker.said(/holding/);
  route.cut();
  openGate();
  await run.said(/Redis is back/);
  await until(() => seedsOf(worker).includes(7));
  await endsAsLocalRun(run);
});

redisTest("a trial that has lost five workers fails, and the others finish", async () => {
  await using stack = new AsyncDisposableStack();
  const { folder, redis, gatedWorker, worker, coordinator } = await setting(stack);
  const victim = await gatedWorker(), run = coordinator();
  await victim.said(/holding/);
  await victim.kill();
  // In the place of four more deaths, and of the wait for a lock to expire: BullMQ counts them in the field stc.
  const lock = (await redis.keys()).find((key) => key.endsWith(":lock"));
  await redis.call("HSET", lock.replace(/:lock$/, ""), "stc", 4);
  await redis.call("DEL", lock);
  await worker();
  const { code, stderr } = await run.ending;
  match(stderr, /^1 trial failed \(.* seed 2\): Each worker that took it was lost; it may need more memory$/m);
  deepEqual([code, readJson(folder.at("run/run.json")).trials, await redis.keys()], [1, {
    total: 8,
    reused: 0,
    failed: 1,
  }, []]);
});

redisTest("a killed coordinator picks up its journal, and the reply that came while it was away", async () => {
  await using stack = new AsyncDisposableStack();
  const { folder, redis, gatedWorker, openGate, coordinator, endsAsLocalRun } = await setting(stack);
  const worker = await gatedWorker(), first = coordinator();
  await worker.said(/holding/);
  await first.kill();
  openGate();
  await until(async () => (await redis.keys()).some((key) => key.endsWith(":replies")));
  await endsAsLocalRun(coordinator());
  equal(readJson(folder.at("run/run.json")).trials.reused, 2);
  deepEqual(seedsOf(worker), [0, 1, 2, 3, 4, 5, 6, 7]);
});

redisTest("a coordinator that is told to stop saves its tables, frees its workers and leaves no keys", async () => {
  await using stack = new AsyncDisposableStack();
  const { folder, redis, gatedWorker, openGate, coordinator, endsAsLocalRun } = await setting(stack);
  const worker = await gatedWorker(), first = coordinator();
  await worker.said(/holding/);
  equal((await first.kill("SIGINT")).code, 130);
  await worker.said(/Left run/);
  deepEqual([await redis.keys(), readJson(folder.at("run/run.json")).trials.total], [[], 2]);
  openGate();
  await endsAsLocalRun(coordinator());
});

redisTest(
  "the keys of a coordinator that never came back are removed by a run a day later, and no others",
  async () => {
    await using stack = new AsyncDisposableStack();
    const { redis, worker, coordinator } = await setting(stack);
    for (const [run, hours] of [["old", 25], ["recent", 23]]) {
      await redis.call("ZADD", "hopflow:runs", Date.now() - hours * 3_600_000, run);
      await redis.call("SET", `hopflow:${run}:id`, 1);
    }
    await redis.call("SET", "foreign", 1);
    await worker();
    equal((await coordinator().ending).code, 0);
    deepEqual((await redis.keys()).sort(), ["foreign", "hopflow:recent:id", "hopflow:runs"]);
  },
);
