import { deepEqual, equal, match, ok, rejects, throws } from "node:assert/strict";
import { appendFileSync, cpSync, existsSync } from "node:fs";
import { pathToFileURL } from "node:url";
import fc from "fast-check";
import { grid, STANDARD_PIPELINE } from "hopflow";
import { withoutPasswords } from "../../../../pipeline/cli/terminal/without_passwords.ts";
import { prepareQueue } from "../../../../pipeline/executors/queue/coordinator/prepare_queue.ts";
import { parseAddress } from "../../../../pipeline/executors/queue/redis/address.ts";
import { loadPipeline } from "../../../../pipeline/plan/pipeline.ts";
import { namesIn, scratch } from "../../../support/files.ts";
import { copyOfHopflow, launch, task, watched } from "../../../support/processes.ts";
import { freePort, redisTest, startRedis, startWorker } from "../../../support/redis.ts";
import { collect, SEEDED } from "../../../support/trials.ts";

const SWEEP = "sweep --rule hebbian --loads 0.5 --seeds 1 --no-figure --quiet";
const pipelineWith = (mark) =>
  `import { map } from "rxjs"; export default map((trial) => ({ ...trial, mark: ${mark} }));`;

redisTest(
  "a worker declines a run whose files it was not given, though they are on its disk, and says why",
  async () => {
    using folder = scratch();
    folder.write("mine.ts", pipelineWith(1));
    folder.write("other.ts", pipelineWith(2));
    folder.write("mine.csv", "1,0,1,0\n1,1,0,0\n");
    folder.write("other.csv", "1,0,1,0\n1,1,0,1\n");
    folder.write("signs.csv", "1,-1,1,-1\n1,1,-1,-1\n");
    await using redis = await startRedis();
    await using worker = await startWorker(redis, "--pipeline mine.ts --patterns mine.csv", folder.path);
    const reasons = {
      "--pipeline other.ts": /it was given no --pipeline that equals the run's other\.ts \(\w{12}\)\./,
      "--patterns other.csv": /it was given no --patterns that equal the run's other\.csv \(sha256:\w{12}\)\./,
      "--patterns signs.csv":
        /its --patterns have other labels or names, or another encoding or threshold, than the run's signs\.csv\./,
    };
    await Promise.all(
      Object.entries(reasons).map(async ([flags, reason], k) => {
        await using run = launch(`${SWEEP} ${flags} --redis ${redis.url} --out ${k}`, folder.path);
        await Promise.all([run.said(reason), worker.said(reason), run.said(/Waiting for workers/)]);
        equal((await run.kill("SIGINT")).code, 130);
      }),
    );
    ok(!worker.output.stderr.includes("Serving"));

    // It is the contents that count, under any name.
    cpSync(folder.at("mine.ts"), folder.at("copy.ts"));
    cpSync(folder.at("mine.csv"), folder.at("copy.csv"));
    const line = `${SWEEP} --pipeline copy.ts --patterns copy.csv --redis ${redis.url}`;
    equal(JSON.parse((await task(`${line} --stdout ndjson`, folder.path)).stdout).mark, 1);
    deepEqual(await redis.keys(), []);

    folder.write("mine.ts", pipelineWith(3));
    await using run = launch(`${line} --out late`, folder.path);
    await run.said(/declines: its code was changed since it started/);
  },
);

redisTest("a copy of hopflow serves a run, and one that was edited declines it", async () => {
  using folder = scratch();
  await using redis = await startRedis();
  const args = copyOfHopflow(folder.at("copy"))(`worker --redis ${redis.url}`);
  {
    await using _same = watched(Deno.execPath(), args, folder.path);
    equal((await task(`${SWEEP} --redis ${redis.url} --out first`, folder.path)).code, 0);
  }
  appendFileSync(folder.at("copy/pipeline/plan/standard_pipeline.ts"), "// edited\n");
  await using _edited = watched(Deno.execPath(), args, folder.path);
  await using run = launch(`${SWEEP} --redis ${redis.url} --out second`, folder.path);
  await run.said(/declines: it has hopflow ([\d.]+) \((\w{12})\), and the run has \1 \((?!\2)\w{12}\)\./);
});

redisTest("a worker checks each spec, takes no path from the queue, and outlasts any message", async () => {
  using folder = scratch();
  const module = folder.write("unnamed.ts", `console.log("loaded"); ${pipelineWith(1)}`);
  await using redis = await startRedis();
  await using worker = await startWorker(redis);
  const open = async (pipeline) => (await prepareQueue(redis.url, pipeline, [], () => {})).open();

  for (const junk of ["", "{", "null", '{"run":"*","version":"1","ended":true}']) {
    await redis.call("PUBLISH", "hopflow:0:offers", junk);
  }
  await redis.call("PUBLISH", "hopflow:0:offers", '{"run":"next","version":"9\\u001b[2J","ended":false}');
  await worker.said(/Declined run next: it has hopflow .*, and the run has 9 \[2J\.\n/);

  const url = pathToFileURL(module).href, byPath = await open({ url, id: { pipeline: url } });
  await worker.said(/Declined run \w+: it was given no --pipeline that equals the run's unnamed\.ts/);
  await byPath.close();

  const executor = await open(await loadPipeline(STANDARD_PIPELINE)), [trial] = grid({ rule: "hebbian" });
  const refusals = [
    [{ neurons: 1e9 }, /Its spec is not valid, at trial.neurons: it takes a whole number from 2 to 10000/],
    [{ epochs: NaN }, /Its spec is not valid, at trial.epochs/],
    [{ neurons: 10_000, load: 100 }, /Cannot use load 100/],
    [{ rule: module }, /Cannot use rule/],
    [{ dataset: { id: module } }, /Its spec names patterns that its run has not offered/],
  ];
  for (const [change, cause] of refusals) await rejects(collect(executor.run({ ...trial, ...change })), cause);
  equal((await collect(executor.run(trial))).length, 1);
  await executor.close();
  deepEqual([worker.output.stdout, await redis.keys()], ["", []]);
});

redisTest("a password reaches no message and no file, whether it is right, wrong or misplaced", async () => {
  using folder = scratch();
  await using redis = await startRedis({ password: "se/cr@et" });
  const bare = `redis://127.0.0.1:${redis.port}`;
  await using worker = await startWorker({ url: bare }, "--workers 1", folder.path, { REDIS_PASSWORD: "se/cr@et" });
  const config = folder.write("broken.json", `{"redis": "redis://:secret@h"x}`);
  const cases = [
    [`--redis ${redis.url} --no-quiet --out run`, 0, /Saved in run/],
    [`--redis ${bare}`, 2, /^Cannot reach Redis at \S+: it needs a password, in the URL or in REDIS_PASSWORD\n$/],
    [
      `--redis redis://:secret@127.0.0.1:${redis.port}`,
      2,
      /^Cannot reach Redis at \S+: it refuses that user or password\n$/,
    ],
    [`--redis redis://:se/cr@et@127.0.0.1:${redis.port}`, 2, /^Cannot use the URL of Redis: .* %2F .*\n$/],
    [`--redis ${redis.url}/99`, 2, /^Cannot reach Redis at \S+\/99: ERR DB index is out of range\n$/],
    [redis.url, 2, /^Cannot use "redis:\/\/…@127.0.0.1:\d+": it follows no flag/],
    [`--workers ${redis.url}`, 2, /^Cannot use --workers redis:\/\/…@127/],
    [`--config ${config}`, 2, /it is not JSON/],
  ];
  const secret = /secret|se(\/|%2F)cr|cr(@|%40)et/;
  for (const [flags, status, message] of cases) {
    const { code, stderr } = await task(`${SWEEP} ${flags}`, folder.path);
    match(stderr, message);
    deepEqual([code, secret.test(stderr)], [status, false], stderr);
  }
  const files = namesIn(folder.at("run")).map((name) => Deno.readTextFileSync(folder.at("run", name)));
  deepEqual([worker.output.stderr, ...files].filter((text) => secret.test(text)), []);
});

redisTest("a Redis that is not there or never answers is an error, and no folder is made", async () => {
  using folder = scratch();
  using silent = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  const causes = [[freePort(), "nothing listens there"], [silent.addr.port, "there was no answer within 3 s"]];
  await Promise.all(
    [SWEEP, "worker"].flatMap((line) =>
      causes.map(async ([port, cause]) => {
        const { code, stderr } = await task(`${line} --redis redis://me:secret@127.0.0.1:${port}`, folder.path);
        deepEqual([code, stderr], [2, `Cannot reach Redis at redis://127.0.0.1:${port}: ${cause}\n`]);
      })
    ),
  );
  ok(!existsSync(folder.at("outputs")));
});

Deno.test("a URL gives back any user and password, and shows neither", () => {
  const text = fc.string({ minLength: 1, unit: "grapheme" });
  fc.assert(
    fc.property(text, text, (username, password) => {
      const url = `rediss://${encodeURIComponent(username)}:${encodeURIComponent(password)}@[::1]:7000/3`;
      deepEqual(parseAddress(url), {
        shown: "rediss://[::1]:7000/3",
        options: { host: "::1", port: 7000, db: 3, username, password, tls: {} },
      });
      equal(withoutPasswords(`Cannot use ${url}: no`), "Cannot use rediss://…@[::1]:7000/3: no");
    }),
    SEEDED,
  );
  for (const url of ["localhost:6379", "http://host", "redis://", "redis://host/x", "redis://host?password=x"]) {
    throws(() => parseAddress(url), /^InputError: Cannot use the URL of Redis: it takes redis:/);
  }
});
