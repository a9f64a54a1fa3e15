import { deepEqual, equal, match, notEqual, ok } from "node:assert/strict";
import { join } from "node:path";
import { command } from "../../support/commands.ts";
import { readWithDuckDb } from "../../support/duckdb.ts";
import { fixturePath, namesIn, readCsv, readJson, ROOT, scratch } from "../../support/files.ts";
import { CONFIG, finished, launch, start, task, taskArgs } from "../../support/processes.ts";
import { longTest } from "../../support/programs.ts";

const TINY = "--neurons 20 --epochs 20 --workers 1 --no-figure";
const ndjson = (text) => text.trim().split("\n").map((line) => JSON.parse(line));

Deno.test("sweep writes its tables where it was typed, and DuckDB reads the same from Parquet and CSV", async () => {
  using folder = scratch();
  const { code, stdout, stderr } = await command(`sweep ${TINY} --loads 0.1:0.35:0.1 --out run`, folder.path);
  deepEqual([code, stdout], [0, ""]);
  match(stderr, /Medians over the seeds[^]*accuracy_cos against load[^]*Saved in run: trials.csv/);
  ok(!stderr.includes("\x1b"));

  const trials = readCsv(folder.at("run/trials.csv"));
  deepEqual(Object.keys(trials[0]).slice(0, 5), ["rule", "neurons", "patterns", "load", "seed"]);
  deepEqual(Object.keys(trials[0]).slice(-10), [
    "accuracy_cos",
    "accuracy_threshold",
    "red",
    "unq_r",
    "unq_t",
    "syn",
    "res",
    "accuracy_unseen",
    "fixed_points",
    "estimator",
  ]);
  deepEqual([...new Set(trials.map(({ load }) => load))], ["0.1", "0.2", "0.3"]);
  deepEqual(readJson(folder.at("run/run.json")).trials, { total: 18, reused: 0, failed: 0 });
  for (const [name, length] of [["trials", 18], ["summary", 2 * 3 * 9]]) {
    const { rows } = await readWithDuckDb(folder.at(`run/${name}.parquet`));
    equal(rows.length, length);
    deepEqual(rows, (await readWithDuckDb(folder.at(`run/${name}.csv`))).rows);
  }
});

Deno.test("capacity writes its three tables, and DuckDB reads the same from Parquet and CSV", async () => {
  using folder = scratch();
  const { code, stderr } = await command("capacity --rule hebbian --seeds 3 --no-figure --out run", folder.path);
  equal(code, 0);
  match(stderr, /hebbian +100 +0\.\d+ +0\.\d+ +0\.\d+ +3\n/);
  for (const name of ["capacity", "scans", "trials"]) {
    const [parquet, csv] = await Promise.all(
      ["parquet", "csv"].map((kind) => readWithDuckDb(folder.at(`run/${name}.${kind}`))),
    );
    ok(csv.rows.length > 0);
    deepEqual(parquet.rows, csv.rows);
  }
});

longTest("stability and optimize report and write their tables, which DuckDB reads the same from both", async () => {
  const optimize = "optimize --generations 1 --population 4 --validation-seeds 2 --step 0.4";
  for (
    const [line, report, tables] of [
      ["stability --loads 0.1,0.2 --trace", /f_max against load[^]*Median area/, ["stability", "summary", "training"]],
      [optimize, /^seed 0, generation 0: [^]*validated on 2 seeds[^]*The best goals/m, [
        "candidates",
        "scans",
        "trials",
      ]],
    ]
  ) {
    using folder = scratch();
    const { code, stderr } = await command(`${line} ${TINY} --out .`, folder.path);
    equal(code, 0);
    match(stderr, report);
    deepEqual(
      namesIn(folder.path),
      [...tables.flatMap((name) => [`${name}.csv`, `${name}.parquet`]), "journal.ndjson", "run.json"].sort(),
    );
    for (const name of tables) {
      const [parquet, csv] = await Promise.all(
        ["parquet", "csv"].map((kind) => readWithDuckDb(folder.at(`${name}.${kind}`))),
      );
      deepEqual(parquet.rows, csv.rows);
    }
  }
});

Deno.test("a γ takes a list or a range, a goal's name is one rule, and all stands for every measure", async () => {
  using folder = scratch();
  const column = async (flags, name) =>
    ndjson((await command(`sweep ${TINY} --loads 1 --seeds 1 --stdout ndjson ${flags}`, folder.path)).stdout)
      .map((row) => row[name]);
  deepEqual(await column("--goal syn=-1:0:1,red=1,0.5", "rule"), [
    "red=1,syn=-1",
    "red=1",
    "red=0.5,syn=-1",
    "red=0.5",
  ]);
  deepEqual(await column("--rule mpf,red=1,syn=-1,optimized-2", "gamma_syn"), [null, -1, 0.04]);
  deepEqual(await column("--rule hebbian --measure all", "measure"), ["sx", "min", "mmi", "pm", "broja"]);
});

longTest("pid decomposes a file or standard input, and says which columns it left out", async () => {
  using folder = scratch();
  folder.write("xor.csv", "trial,r,t,y\n1,off,off,same\n2,off,on,other\n3,on,off,other\n4,on,on,same\n");
  const { code, stdout, stderr } = await command("pid xor.csv --measure all", folder.path);
  const [log3, unique] = [(2 - Math.log2(3)).toFixed(12), Math.log2(1.5).toFixed(12)];
  const sx = `measure,red,unq_r,unq_t,syn,res\nsx,-${unique},${unique},${unique},${log3},0\n`;
  deepEqual([code, stdout], [0, sx + ["min", "mmi", "pm", "broja"].map((name) => `${name},0,0,0,1,0\n`).join("")]);
  equal(stderr, "Read the rows as observations, without the columns trial\n");
  const piped = ["-c", '"$@" < xor.csv', "bash", Deno.execPath(), ...taskArgs("pid -")];
  equal((await finished(start("bash", piped, folder.path))).stdout, sx);
});

Deno.test("the same settings find the same folder, and others another", async () => {
  using folder = scratch();
  for (const flags of ["--loads 0.1", "--loads 0.10 --workers 2", "--loads 0.2"]) {
    deepEqual(await command(`sweep ${TINY.replace(/--workers \d/, "")} --quiet ${flags}`, folder.path), {
      code: 0,
      stdout: "",
      stderr: "",
    });
  }
  match(namesIn(folder.at("outputs")).join(), /^sweep-\w{8},sweep-\w{8}$/);
});

Deno.test("--stdout csv gives the rows of trials.csv", async () => {
  using folder = scratch();
  const { stdout } = await command(`sweep ${TINY} --loads 0.5,1 --stdout csv --out .`, folder.path);
  equal(stdout, Deno.readTextFileSync(folder.at("trials.csv")));
});

Deno.test("typed flags win over a config file, which wins over the defaults", async () => {
  using folder = scratch();
  const config = {
    goal: [{ red: 1, syn: -1 }, "res=-1"],
    loads: "0.5:1:0.5",
    neurons: [12],
    target_weight: -1,
    seeds: 5,
    "stop-when-stored": true,
  };
  folder.write("config.json", "\ufeff" + JSON.stringify(config));
  const { stdout } = await command(
    "sweep --config config.json --seeds 1 --seed 7 --epochs 2 --no-figure --workers 1 --stdout ndjson",
    folder.path,
  );
  deepEqual(
    ndjson(stdout).map((row) =>
      [row.rule, row.load, row.neurons, row.target_weight, row.seed, row.stop_when_stored].join(" ")
    ),
    [
      "red=1,syn=-1 0.5 12 -1 7 true",
      "red=1,syn=-1 1 12 -1 7 true",
      "res=-1 0.5 12 -1 7 true",
      "res=-1 1 12 -1 7 true",
    ],
  );
});

Deno.test("a patterns file gives N, and the same rows as the shipped digits that it copies", async () => {
  using folder = scratch();
  Deno.copyFileSync(join(ROOT, "datasets/shipped/digits.csv"), folder.at("mine.csv"));
  const line = "sweep --loads 0.25 --seeds 1 --epochs 200 --no-figure --workers 1 --stdout ndjson";
  const rowsFor = async (flags) => ndjson((await command(`${line} ${flags}`, folder.path)).stdout);
  const rows = await rowsFor("--patterns mine.csv --save-networks --out run");
  deepEqual(rows, await rowsFor("--patterns digits"));
  deepEqual([rows[1].neurons, rows[1].patterns, rows[1].pin_constant, rows[1].accuracy_cos], [64, 16, true, 1]);
  match(namesIn(folder.at("run/networks")).join(), /^hebbian_n64_load0.25_seed0_\w+\.safetensors,redundancy_/);
  notEqual((await rowsFor("--patterns digits --no-pin-constant"))[1].accuracy_cos, 1);
});

Deno.test("a pipeline outside the project runs its own rule, whose name stays text in the CSV", async () => {
  using folder = scratch();
  Deno.copyFileSync(fixturePath("pipelines/own_rule.ts"), folder.at("mine.ts"));
  equal(
    (await command(`sweep ${TINY} --pipeline mine.ts --rule =idle --loads 1 --seeds 1 --out run`, folder.path)).code,
    0,
  );
  deepEqual(readCsv(folder.at("run/trials.csv")).map(({ rule, in_worker }) => [rule, in_worker]), [["'=idle", "true"]]);
});

Deno.test("a failed trial gives status 1 and its cause, without a stack trace", async () => {
  using folder = scratch();
  Deno.copyFileSync(fixturePath("pipelines/troubled.ts"), folder.at("mine.ts"));
  const { code, stderr } = await command("sweep --pipeline mine.ts --rule hebbian --loads 1 --no-figure", folder.path);
  equal(code, 1);
  match(stderr, /^Took .*\n1 trial failed \(hebbian, 100 neurons, load 1, seed 1\): seed 1 is cursed\n$/);
});

longTest("a reader that leaves ends a run of hours, quietly", async () => {
  using folder = scratch();
  const script = 'set -o pipefail; "$@" | head -1';
  const args = ["-c", script, "bash", Deno.execPath(), ...taskArgs("sweep --seeds 10000 --stdout ndjson")];
  const { code, stdout, stderr } = await finished(start("bash", args, folder.path));
  deepEqual([code, ndjson(stdout).length], [0, 1]);
  match(stderr, /^(\d+\/400000 trials.*\n)*$/);
});

longTest("Ctrl-C saves what has finished, and exits with 130", async () => {
  using folder = scratch();
  const child = start(
    Deno.execPath(),
    taskArgs("sweep --loads 1 --seeds 1 --epochs 1000000000 --stdout ndjson --out run"),
    folder.path,
  );
  const reader = child.stdout.getReader();
  await reader.read();
  reader.releaseLock();
  child.kill("SIGINT");
  const { code, stderr } = await finished(child);
  equal(code, 130);
  match(stderr, /^Stopping, and saving .*\nMedians [^]*Interrupted after .*\nTo go on, run the same command again/m);
  deepEqual(readCsv(folder.at("run/trials.csv")).map(({ rule }) => rule), ["hebbian"]);
});

longTest("Ctrl-C ends a network that trains on several threads", async () => {
  using folder = scratch();
  const endless = "--rule redundancy --epochs 1000000000 --workers 2";
  await using sweep = launch(`sweep --neurons 300 --loads 1 --seeds 1 ${endless}`, folder.path);
  await using store = launch(`store fashion --first 50 ${endless}`, folder.path);
  for (const running of [sweep, store]) {
    await running.said(/elapsed/);
    equal((await running.kill("SIGINT")).code, 130);
  }
});

longTest("each task has the permissions that its command needs, and takes paths from where it was typed", async () => {
  using folder = scratch();
  const small = "--neurons 10 --epochs 2 --seeds 1 --workers 1 --no-figure";
  const lines = [
    `sweep ${small} --loads 1 --shard 1/1 --out shard`,
    "merge shard --out whole --no-figure",
    "report whole",
    "compare whole --against hebbian",
    "reproduce soft-binning --out paper",
  ];
  for (const line of lines) equal((await task(line, folder.path)).code, 0, line);
  deepEqual(namesIn(folder.path), ["paper", "shard", "whole"]);
  const { tasks } = readJson(CONFIG);
  for (const name of ["capacity", "stability", "optimize"]) {
    equal(tasks[name].command, tasks.sweep.command.replace(/sweep$/, name));
  }
});
