import { deepEqual, equal, match, ok } from "node:assert/strict";
import { appendFileSync, existsSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { command } from "../../support/commands.ts";
import { fixturePath, namesIn, readCsv, readJson, scratch } from "../../support/files.ts";
import { commandArgs as hopflow, CONFIG, finished, start } from "../../support/processes.ts";
import { longTest } from "../../support/programs.ts";

const denoRun = (script, line) => ["run", "-RWE", "--config", CONFIG, script, ...line.split(" ")];

const SCRIPT = `import { grid, seeds, sweep } from "hopflow";
  sweep(grid({ neurons: 40, load: [0.5, 1.5], epochs: 400, seed: seeds(20) }), undefined, { out: Deno.args[1] }).subscribe();`;

const RUNS = {
  sweep: "sweep --neurons 40 --loads 0.5,1.5 --epochs 400 --seeds 15",
  capacity: "capacity --neurons 40 --epochs 400 --step 0.2 --seeds 6",
  stability: "stability --neurons 40 --loads 0.2,0.4 --epochs 400 --seeds 15",
  optimize: "optimize --neurons 30 --epochs 300 --step 0.3 --generations 3 --validation-seeds 3",
  "a script": undefined,
};

function entriesIn(journal) {
  return existsSync(journal) ? Deno.readTextFileSync(journal).split("\n").length - 1 : -1;
}

/** Starts a run, and waits until its journal has this many entries. */
async function runUntil(entries, args, folder) {
  const child = start(Deno.execPath(), args, folder.path);
  const ending = finished(child);
  let ended = false;
  ending.then(() => ended = true);
  while (!ended && entriesIn(folder.at("run/journal.ndjson")) < entries) await setTimeout(1);
  return { child, ending };
}

for (const [name, line] of Object.entries(RUNS)) {
  longTest(`${name}, killed at four points, once in mid-entry, ends with the bytes of an unbroken run`, async () => {
    using folder = scratch();
    const args = (out) =>
      line ? hopflow(`${line} --no-figure --out ${out}`) : denoRun(folder.write("mine.ts", SCRIPT), `- ${out}`);
    const complete = async (out) => equal((await finished(start(Deno.execPath(), args(out), folder.path))).code, 0);
    await complete("whole");
    const { total } = readJson(folder.at("whole/run.json")).trials;
    const journal = folder.at("run/journal.ndjson");

    for (const entries of [0, 1, Math.floor(total / 4), Math.floor(total / 2)]) {
      const { child, ending } = await runUntil(entries, args("run"), folder);
      child.kill("SIGKILL");
      equal((await ending).code, 137);
      if (entries === 1) appendFileSync(journal, Deno.readTextFileSync(journal).slice(0, 300));
    }
    const kept = entriesIn(journal);
    await complete("run");
    const { reused } = readJson(folder.at("run/run.json")).trials;
    ok(kept >= Math.floor(total / 2) && reused >= kept, `${kept} kept, ${reused} reused`);
    equal(entriesIn(journal), kept + total - reused);
    deepEqual(namesIn(folder.at("run")), namesIn(folder.at("whole")));
    for (const table of namesIn(folder.at("whole")).filter((name) => /csv|parquet/.test(name))) {
      deepEqual(Deno.readFileSync(folder.at("run", table)), Deno.readFileSync(folder.at("whole", table)), table);
    }
  });
}

longTest("a live run blocks its folder; SIGTERM saves its tables, and says how to go on even if quiet", async () => {
  using folder = scratch();
  const args = hopflow("sweep --loads 1 --seeds 1 --epochs 1000000000 --quiet --out run");
  const { child, ending } = await runUntil(1, args, folder);
  const second = await finished(start(Deno.execPath(), args, folder.path));
  child.kill("SIGTERM");
  const first = await ending;
  deepEqual([first.code, second.code], [130, 2]);
  match(second.stderr, /^Cannot use --out run: another run is writing to it;.*\n$/);
  match(first.stderr, /^Stopping, and saving .*\nTo go on, run the same command again.*\n$/);
  equal(readCsv(folder.at("run/trials.csv")).length, 1);
});

longTest("a run that finds all done still gives every row, and says that it reused them", async () => {
  using folder = scratch();
  const run = () => command("sweep --rule hebbian --workers 1 --no-figure --stdout csv", folder.path);
  const [first, second] = [await run(), await run()];
  deepEqual([second.stdout.split("\n").length, second.stdout], [62, first.stdout]);
  match(second.stderr, /60 of 60 trials were reused/);
});

longTest("a disk that fills up ends the run plainly, and the trials until then are kept", async () => {
  using folder = scratch();
  const args = hopflow("sweep --rule hebbian --no-figure --quiet --out run");
  // No file may grow past 16 KiB.
  const limited = ["-c", `trap '' XFSZ; ulimit -f 16; exec "$@"`, "bash", Deno.execPath(), ...args];
  const { code, stderr } = await finished(start("bash", limited, folder.path));
  equal(code, 1);
  match(stderr, /^Cannot write run\/\S+: File too large\. The trials in the journal are safe\. To go on.*\n$/);
  const kept = entriesIn(folder.at("run/journal.ndjson"));
  equal((await finished(start(Deno.execPath(), args, folder.path))).code, 0);
  ok(kept > 10);
  deepEqual(readJson(folder.at("run/run.json")).trials, { total: 60, reused: kept, failed: 0 });
});

longTest("trials that end their workers are recorded with their causes, and the others finish", async () => {
  using folder = scratch();
  const line = `sweep --pipeline ${
    fixturePath("pipelines/fatal.ts")
  } --rule hebbian --loads 1 --seeds 6 --no-figure --quiet --out .`;
  const { code, stderr } = await command(line, folder.path);
  equal(code, 1);
  match(stderr, /^3 trials failed, .*seed 1\): Its worker was ended by a call of exit\(\)\n$/);
  deepEqual(readCsv(folder.at("trials.csv")).map(({ seed }) => seed), ["0", "4", "5"]);
  const causes = readJson(folder.at("run.json")).failures.map(({ trial, cause }) => `${trial.seed} ${cause}`);
  match(causes.join(), /^1 .*exit\(\),2 .*close\(\),3 adrift$/);
});
