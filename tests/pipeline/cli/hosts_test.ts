import { deepEqual, equal, match } from "node:assert/strict";
import { delimiter, dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { fixturePath, namesIn, readCsv, readJson, ROOT, scratch } from "../../support/files.ts";
import { hostTest, onOtherHost } from "../../support/other_host.ts";
import { CONFIG, launch, watched } from "../../support/processes.ts";
import { onPath, slowTest } from "../../support/programs.ts";

/** The files of a job whose parent may use this share of a core, in each version of cgroups. */
const CGROUPS = {
  1: (cores) => ({
    "proc/self/cgroup": "1:cpu,cpuacct:/job/step",
    "sys/fs/cgroup/cpu/job/step/cpu.cfs_quota_us": "-1",
    "sys/fs/cgroup/cpu/job/cpu.cfs_quota_us": `${cores * 100_000}`,
    "sys/fs/cgroup/cpu/job/cpu.cfs_period_us": "100000",
  }),
  2: (cores) => ({
    "proc/self/cgroup": "0::/job/step",
    "sys/fs/cgroup/job/step/cgroup.controllers": "cpu",
    "sys/fs/cgroup/job/cpu.max": `${cores * 100_000} 100000`,
  }),
};

for (const [version, filesFor] of Object.entries(CGROUPS)) {
  hostTest(`the default number of workers keeps within the CPU quota of a cgroup of version ${version}`, async () => {
    using folder = scratch();
    const env = await onOtherHost(folder, { CGROUP_ROOT: folder.path }), workers = [];
    for (const cores of [0.5, 1.5, 2]) {
      for (const [path, text] of Object.entries(filesFor(cores))) {
        Deno.mkdirSync(dirname(folder.at(path)), { recursive: true });
        folder.write(path, `${text}\n`);
      }
      await launch(`sweep --rule hebbian --loads 0.1 --seeds 1 --no-figure --out ${cores}`, folder.path, env).ending;
      workers.push(readJson(folder.at(`${cores}/run.json`)).machine.workers);
    }
    deepEqual(workers, [1, 1, Math.min(2, navigator.hardwareConcurrency)]);
  });
}

hostTest("where a lock shuts out readers, they are let in all the same, and other runs are kept out", async () => {
  using folder = scratch();
  const env = await onOtherHost(folder, { STRICT_LOCKS: "1", GATE: folder.at("gate") });
  const line = `sweep --pipeline ${
    fixturePath("pipelines/gated.ts")
  } --rule hebbian --loads 0.1 --workers 1 --no-figure --out run`;
  await launch(`${line} --seeds 1`, folder.path, env).ending;
  await using run = launch(`${line} --seeds 4`, folder.path, env);
  await run.said(/holding/);
  const reading = `import { readRun } from "hopflow"; console.log((await readRun("run")).trials.numRows())`;
  const evaluate = (code) => watched(Deno.execPath(), ["eval", "--config", CONFIG, code], folder.path, env).ending;
  match(
    (await evaluate('Deno.openSync("run/journal.ndjson").readSync(new Uint8Array(1))')).stderr,
    /Permission denied/,
  );
  equal((await evaluate(reading)).stdout, "2\n");
  match((await launch(`${line} --seeds 4 --dry-run`, folder.path, env).ending).stdout, /^4 trials: 2 done/);
  // This is how each release asks for a folder.
  using journal = Deno.openSync(folder.at("run/journal.ndjson"), { write: true });
  equal(journal.tryLockSync(true), false);
  folder.write("gate", "");
  equal((await run.ending).code, 0);
  deepEqual(namesIn(folder.at("run")).filter((name) => name.startsWith("journal")), ["journal.ndjson"]);
});

/** Node as it is on Windows, where any signal to a child ends it at once. */
const WINDOWS = `import { ChildProcess } from "node:child_process";
  Object.defineProperty(process, "platform", { value: "win32" });
  const { kill } = ChildProcess.prototype;
  ChildProcess.prototype.kill = function () { return kill.call(this, "SIGKILL"); };`;

for (const system of ["Windows", "Unix"]) {
  const needs = { node: onPath("node"), setsid: onPath("setsid") };
  slowTest(needs, `through the npm launcher on ${system}, Ctrl-C saves what has finished`, async () => {
    using folder = scratch();
    const preload = system === "Windows" ? ["--import", pathToFileURL(folder.write("windows.mjs", WINDOWS)).href] : [];
    const line = `sweep --pipeline ${fixturePath("pipelines/gated.ts")} --rule hebbian --loads 0.1 --seeds 4 ` +
      "--workers 1 --no-figure --out run";
    const args = ["node", ...preload, join(ROOT, "pipeline/cli/npm_launcher.js"), ...line.split(" ")];
    const PATH = [dirname(Deno.execPath()), Deno.env.get("PATH")].join(delimiter);
    await using launcher = watched("setsid", args, folder.path, { PATH, GATE: folder.at("gate") });
    await launcher.said(/holding/);
    // A console tells every process on it. On Unix, a signal may also come to the launcher alone.
    Deno.kill(system === "Windows" ? -launcher.pid : launcher.pid, "SIGINT");
    const { code, stderr } = await launcher.ending;
    equal(code, 130, stderr);
    match(stderr, /To go on, run the same command again/);
    equal(readCsv(folder.at("run/trials.csv")).length, 2);
  });
}
