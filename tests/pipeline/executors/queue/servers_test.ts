// Servers that are set up otherwise than a fresh one, each a real Redis.

import { deepEqual, equal, match, ok } from "node:assert/strict";
import { existsSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { parseAddress } from "../../../../pipeline/executors/queue/redis/address.ts";
import { checkRedis } from "../../../../pipeline/executors/queue/redis/check_redis.ts";
import { scratch } from "../../../support/files.ts";
import { task, until } from "../../../support/processes.ts";
import { setting } from "../../../support/queued_run.ts";
import { freePort, LEAST_ACL, redisTest, startRedis } from "../../../support/redis.ts";

const ALL = ["~*", "&*", "+@all"];
const denied = (what) => `it denies this user ${what}; docs/reference/queue.md has the least ACL`;

const UNFIT = {
  "a node of a cluster": [
    { flags: ["--cluster-enabled", "yes", "--cluster-port", `${freePort()}`] },
    "it is a node of a Redis Cluster, and hopflow needs a single server",
  ],
  "a Sentinel": [{ flags: ["--sentinel"] }, "it is a Sentinel; give the address of the master that it watches"],
  "a replica": [
    { flags: ["--replicaof", "127.0.0.1", `${freePort()}`] },
    "it is a replica, which takes no writes; give the address of its master",
  ],
  "a user without channels": [{ acl: ["~*", "resetchannels", "+@all"] }, denied("the channels hopflow:*")],
  "a user with the channel of offers alone": [
    { acl: ["~*", "resetchannels", "&hopflow:0:offers", "+@all"] },
    denied("the channels hopflow:*"),
  ],
  "a user without INFO": [{ acl: [...ALL, "-@dangerous"] }, denied("INFO")],
  "a user with other keys": [{ acl: ["~theirs:*", "&*", "+@all"] }, denied("the keys hopflow:*")],
  "a server without scripts": [{ flags: ["--rename-command", "EVAL", ""] }, denied("EVAL")],
};

for (const [server, [setup, cause]] of Object.entries(UNFIT)) {
  redisTest(`${server} is refused at the start, by a run and by a worker`, async () => {
    using folder = scratch();
    await using redis = await startRedis(setup);
    for (const line of ["sweep --loads 1", "worker"]) {
      const { code, stderr } = await task(`${line} --redis ${redis.url}`, folder.path);
      deepEqual([code, stderr], [2, `Cannot use Redis at redis://127.0.0.1:${redis.port}: ${cause}\n`]);
    }
    ok(!existsSync(folder.at("outputs")));
  });
}

redisTest("the manual's ACL passes the check, which leaves no keys, and fails it without any one command", async () => {
  await using redis = await startRedis({ acl: LEAST_ACL });
  const check = () => checkRedis(parseAddress(`${redis.url}/1`)).then(() => "fit", ({ message }) => message);
  deepEqual([await check(), /db\d/.test(await redis.call("INFO", "keyspace"))], ["fit", false]);
  for (const rule of LEAST_ACL.filter((rule) => rule.startsWith("+"))) {
    await redis.call("ACL", "SETUSER", "hopflow", rule.replace("+", "-"));
    match(await check(), new RegExp(`^Cannot .*\\b${rule.slice(1)}\\b`, "i"));
    await redis.call("ACL", "SETUSER", "hopflow", rule);
  }
});

redisTest("a worker and a run that lose their channels for a while subscribe again", async () => {
  await using stack = new AsyncDisposableStack();
  const { redis, gatedWorker, openGate, coordinator, endsAsLocalRun } = await setting(stack);
  const worker = await gatedWorker(), run = coordinator();
  await worker.said(/holding/);
  const { subscribe: before } = await redis.calls();
  // Redis closes the connections that listen.
  await redis.call("ACL", "SETUSER", "hopflow", "resetchannels");
  await worker.said(/Cannot use Redis at \S+ for now: NOPERM .*channel/);
  await until(async () => (await redis.calls()).subscribe >= before + 4);
  await redis.call("ACL", "SETUSER", "hopflow", "&hopflow:*");
  await until(async () => (await redis.call("PUBSUB", "CHANNELS")).length === 2);
  openGate();
  await endsAsLocalRun(run, { wasDenied: true });
  await worker.said(/Left run \w+ after 8 trials/);
});

for (const [rules, signal] of [[["-eval", "-evalsha", "-info"], "SIGTERM"], [["-bzpopmin"], "SIGINT"]]) {
  redisTest(`at ${rules.join(" ")} a worker backs off, says why, answers ${signal}, and later goes on`, async () => {
    await using stack = new AsyncDisposableStack();
    const { redis, worker, coordinator, endsAsLocalRun, openGate, gatedWorker } = await setting(stack);
    const busy = await gatedWorker(), run = coordinator();
    await busy.said(/holding/);
    // It starts while it may, and hears of the run only once it may not.
    run.signal("SIGSTOP");
    const idle = await worker();
    await redis.call("ACL", "SETUSER", "hopflow", ...rules);
    const names = rules.map((rule) => rule.slice(1));
    const sent = async () =>
      Object.entries(await redis.calls()).reduce((sum, [name, n]) => sum + n * names.includes(name), 0);
    run.signal("SIGCONT");
    await Promise.all([idle.said(/for now: NOPERM/), run.said(/Worker \S+ cannot use Redis for now: NOPERM/)]);
    const before = await sent();
    await setTimeout(2000);
    // A slow machine only sends fewer.
    const during = await sent() - before;
    ok(during < 100, `${during}`);
    equal((await idle.kill(signal)).code, 130);

    await redis.call("ACL", "SETUSER", "hopflow", ...names.map((name) => `+${name}`));
    openGate();
    await endsAsLocalRun(run, { wasDenied: true });
  });
}

redisTest("the reply of a finished trial waits out a full Redis, on which a run may also start", async () => {
  await using stack = new AsyncDisposableStack();
  const { redis, gatedWorker, openGate, coordinator, endsAsLocalRun } = await setting(stack);
  const worker = await gatedWorker(), run = coordinator();
  await worker.said(/holding/);
  await redis.call("CONFIG", "SET", "maxmemory", 1);
  const { rpush: before } = await redis.calls();
  openGate();
  await run.said(/Worker \S+ cannot use Redis for now: OOM/);
  await checkRedis(parseAddress(redis.url));
  // That takes about four seconds.
  await until(async () => (await redis.calls()).rpush >= before + 6);
  await redis.call("CONFIG", "SET", "maxmemory", 0);
  await endsAsLocalRun(run);
});

redisTest("a worker that holds a reply for a full Redis still answers a signal", async () => {
  await using stack = new AsyncDisposableStack();
  const { redis, gatedWorker, openGate, coordinator } = await setting(stack);
  const worker = await gatedWorker(), run = coordinator();
  await worker.said(/holding/);
  await redis.call("CONFIG", "SET", "maxmemory", 1);
  openGate();
  await run.said(/Worker \S+ cannot use Redis for now: OOM/);
  deepEqual([(await worker.kill("SIGTERM")).code, (await run.kill("SIGTERM")).code], [130, 130]);
});

redisTest("a Redis that closes idle connections is not taken for lost", async () => {
  await using stack = new AsyncDisposableStack();
  const { redis, worker, coordinator, endsAsLocalRun } = await setting(stack);
  const idle = await worker();
  await redis.call("CONFIG", "SET", "timeout", 2);
  // Once Redis has closed a later connection, it would have closed the worker's.
  using later = await Deno.connect({ hostname: "127.0.0.1", port: redis.port });
  equal(await later.read(new Uint8Array(1)), null);
  await endsAsLocalRun(coordinator());
  match(idle.output.stderr, /^Worker \S+ waits for runs at .*\nServing run \w+\.\n/);
});
