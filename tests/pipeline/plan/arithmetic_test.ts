import { deepEqual, equal, match, notDeepEqual, notEqual, ok } from "node:assert/strict";
import { cpSync } from "node:fs";
import { distinctArithmetics, OWN_ARITHMETIC } from "../../../pipeline/plan/arithmetic.ts";
import { succeed } from "../../support/commands.ts";
import { commandOn, denoOf, LEAST_DENO, NPX, TOO_OLD_DENO } from "../../support/denos.ts";
import { fixturePath, namesIn, readCsv, readJson, scratch } from "../../support/files.ts";
import { commandArgs, CONFIG, finished, launch, start, watched } from "../../support/processes.ts";
import { longTest, onPath, slowTest } from "../../support/programs.ts";
import { startRedis } from "../../support/redis.ts";

const SWEEP =
  "sweep --rule redundancy,mpf --kernel float64 --neurons 20 --loads 1 --epochs 30 --workers 1 --no-figure --quiet";
const recordedIn = (folder, run) => readJson(folder.at(run, "run.json")).arithmetic;
const warningOf = (run, ...denos) =>
  new RegExp(
    `^Warning: ${run} takes trials from ${denos.map((deno) => `Deno ${deno} \\(.*\\)`).join(" and from ")}\\.`,
  );

Deno.test("arithmetics are one if their fingerprints are, or without one if their versions are", () => {
  const [a, likeA, b] = [["1", "a"], ["2", "a"], ["3", "b"]].map(([deno, fingerprint]) => ({ deno, fingerprint }));
  deepEqual(distinctArithmetics([{ deno: "1" }, { deno: "4" }, a, likeA, b, { deno: "2" }, { deno: "4" }]), [
    { deno: "4" },
    a,
    b,
  ]);
});

longTest("a folder of the release goes on, and warns only if another Deno made it", async () => {
  using folder = scratch();
  for (const deno of [Deno.version.deno, "2.0.0"]) {
    cpSync(fixturePath("version_1/run"), folder.at(deno), { recursive: true });
    const record = readJson(folder.at(deno, "run.json"));
    folder.write(`${deno}/run.json`, JSON.stringify({ ...record, machine: { ...record.machine, deno } }));
    const { stderr } = await succeed(
      `sweep --config ${deno}/run.json --seeds 5 --out ${deno} --no-figure --quiet`,
      folder,
    );
    equal(readJson(folder.at(deno, "run.json")).trials.reused, record.trials.total);
    const isOther = deno !== Deno.version.deno;
    match(
      stderr,
      isOther ? /^Warning: 2.0.0 takes trials from Deno 2.0.0 \(arithmetic not recorded\) and from / : /^$/,
    );
    deepEqual(recordedIn(folder, deno), [...isOther ? [{ deno }] : [], OWN_ARITHMETIC]);
  }
});

slowTest(NPX, "a run that goes on under another Deno warns, and lists that once it has added a trial", async () => {
  using folder = scratch();
  const other = await denoOf(LEAST_DENO);
  equal((await commandOn(other, `${SWEEP} --seeds 2 --out run`, folder)).stderr, "");
  await succeed(`${SWEEP} --seeds 2 --out own`, folder);
  notDeepEqual(readCsv(folder.at("run/trials.csv")), readCsv(folder.at("own/trials.csv")));
  const [theirs] = recordedIn(folder, "run");
  equal(theirs.deno, LEAST_DENO);
  notEqual(theirs.fingerprint, OWN_ARITHMETIC.fingerprint);

  const both = [theirs, OWN_ARITHMETIC];
  for (const [seeds, listed] of [[2, [theirs]], [3, both], [3, both]]) {
    const { stderr } = await succeed(`${SWEEP} --seeds ${seeds} --out run`, folder);
    match(stderr, warningOf("run", LEAST_DENO, Deno.version.deno));
    deepEqual(recordedIn(folder, "run"), listed);
  }
  await succeed("report run", folder);
  ok(
    Deno.readTextFileSync(folder.at("run/report.html")).includes(
      `Deno ${LEAST_DENO} (arithmetic ${theirs.fingerprint})`,
    ),
  );
});

slowTest(NPX, "a run that is killed under another Deno has listed both", async () => {
  using folder = scratch();
  const line = `sweep --pipeline ${fixturePath("pipelines/gated.ts")} --rule hebbian --loads 1 --workers 1 --out run`;
  await commandOn(await denoOf(LEAST_DENO), `${line} --seeds 1 --no-figure`, folder);
  await using run = launch(`${line} --seeds 3`, folder.path, { GATE: folder.at("gate") });
  await run.said(/holding/);
  await run.kill();
  deepEqual(recordedIn(folder, "run").map(({ deno }) => deno), [LEAST_DENO, Deno.version.deno]);
});

slowTest(NPX, "merge lists what computed the shards, and warns if that is not one arithmetic", async () => {
  using folder = scratch();
  const other = await denoOf(LEAST_DENO);
  for (const k of [1, 2]) await commandOn(other, `${SWEEP} --seeds 2 --shard ${k}/2 --out theirs${k}`, folder);
  await succeed(`${SWEEP} --seeds 2 --shard 2/2 --out own2`, folder);
  const merge = async (second, out) =>
    (await succeed(`merge theirs1 ${second} --out ${out} --no-figure --quiet`, folder)).stderr;
  equal(await merge("theirs2", "pure"), "");
  deepEqual(recordedIn(folder, "pure"), recordedIn(folder, "theirs1"));
  match(await merge("own2", "mixed"), warningOf("mixed", LEAST_DENO, Deno.version.deno));
  deepEqual(recordedIn(folder, "mixed"), [...recordedIn(folder, "theirs1"), OWN_ARITHMETIC]);
});

slowTest(
  { ...NPX, "redis-server": onPath("redis-server") },
  "a worker on another Deno declines a run, and serves one on its own",
  async () => {
    using folder = scratch();
    await using redis = await startRedis();
    const other = await denoOf(LEAST_DENO), line = `${SWEEP} --seeds 1 --redis ${redis.url}`;
    await using worker = watched(other, commandArgs(`worker --redis ${redis.url}`), folder.path);
    await using run = launch(`${line} --out own`, folder.path);
    const reason = new RegExp(`it has Deno ${LEAST_DENO} .*, whose last bits differ from those of the run's Deno `);
    await Promise.all([run.said(reason), worker.said(reason)]);
    equal((await commandOn(other, `${line} --out theirs`, folder)).code, 0);
    equal((await run.kill("SIGINT")).code, 130);
    deepEqual(["own", "theirs"].map((run) => readJson(folder.at(run, "run.json")).trials.total), [0, 2]);
  },
);

slowTest(NPX, "a Deno that is too old is told the least version at once, by a command and by a script", async () => {
  using folder = scratch();
  const old = await denoOf(TOO_OLD_DENO), message = `Cannot run on Deno ${TOO_OLD_DENO}: hopflow needs 2.7 or later`;
  const { code, stderr } = await commandOn(old, SWEEP, folder);
  deepEqual([code, stderr], [2, `${message}, which deno upgrade installs\n`]);
  folder.write(
    "script.ts",
    `import { grid, sweep } from "hopflow";
    sweep(grid(), undefined, { out: "run" }).subscribe({ error: ({ message }) => console.log(message) });`,
  );
  const { stdout } = await finished(start(old, ["run", "-RWE", "--config", CONFIG, "script.ts"], folder.path));
  ok(stdout.startsWith(message), stdout);
  deepEqual(namesIn(folder.path), ["script.ts"]);
});
