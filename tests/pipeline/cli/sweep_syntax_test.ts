import { deepEqual, equal, match, ok } from "node:assert/strict";
import { existsSync } from "node:fs";
import { command, succeed } from "../../support/commands.ts";
import { fixturePath, namesIn, readCsv, readJson, resultsIn, scratch } from "../../support/files.ts";
import { longTest } from "../../support/programs.ts";

const QUICK = "--workers 1 --no-figure";
const HEBB = `--rule hebbian --neurons 20 ${QUICK}`;

async function refused(line, folder, message) {
  const { code, stderr } = await command(line, folder.path);
  match(stderr, message);
  equal(code, 2);
  return stderr;
}

/** The values of an axis, as a dry run lists them. */
const listed = (stdout, name) => new RegExp(`^ {2}${name} +(.*?)( {2}\\(.*)?$`, "m").exec(stdout)[1].split("  ").join();

longTest("ranges descend, or are logarithmic, and a switch is an axis in any letter case", async () => {
  using folder = scratch();
  const axes = [
    ["--loads 2:1:-0.5", "load", "2,1.5,1"],
    ["--target-weight 0.3:-0.3:-0.3", "target_weight", "0.3,0,-0.3"],
    ["--learning-rate log:1e-4:1e-1:4", "learning_rate", "0.0001,0.001,0.01,0.1"],
    ["--weight-decay 0,LOG:0.1:0.001:3", "weight_decay", "0,0.1,0.01,0.001"],
    ["--neurons log:10:100:3", "neurons", "10,32,100"],
    ["--goal red=log:0.01:1:3", "rule", "redundancy,red=0.01,red=0.1,red=1"],
    ["--symmetric=True,FALSE", "symmetric", "true,false"],
    ["--pin-constant false,true", "pin_constant", "false,true"],
    ["--seed 8,42,1:3:2", "seed", "8,42,1,3"],
  ];
  for (const [flags, name, values] of axes) {
    const { stdout, stderr } = await succeed(`sweep --rule redundancy ${flags} --dry-run`, folder);
    deepEqual([listed(stdout, name), stderr], [values, ""]);
  }
  const { stdout, stderr } = await succeed("sweep --loads 0.1:0.2:2 --dry-run", folder);
  equal(listed(stdout, "load"), "0.1");
  match(stderr, /^Warning: --loads 0.1:0.2:2 is only 0.1, since the step is larger than the range/);

  await refused("sweep --loads 2:1:0.5", folder, /--loads 2:1:0.5: .* a step that leads from the one to the other/);
  for (const range of ["log:0:1:3", "log:1:2:1", "log:1:2:2.5", "log:1:2"]) {
    await refused(`sweep --loads ${range}`, folder, /such a range is log:from:to:count/);
  }
  await refused("sweep --figure=true,false", folder, /--figure true,false: it takes true or false/);
  await refused("store digits --symmetric=true,false", folder, /one network takes one value/);
  deepEqual(namesIn(folder.path), []);
});

longTest("more values on any axis extend a folder, and a dry run says beforehand what is done", async () => {
  using folder = scratch();
  const runs = {
    sweep: [
      `sweep ${HEBB} --loads 0.1 --seeds 2`,
      "--rule storkey --flips 0,0.1 --bins 60,20",
      "16 trials: 2 done in sweep, 14 to do",
    ],
    capacity: [
      `capacity ${HEBB} --seeds 2 --step 0.1`,
      "--rule storkey --neurons 30",
      "8 scans: 2 done in capacity, 6 to do",
    ],
  };
  for (const [name, [first, more, count]] of Object.entries(runs)) {
    await succeed(`${first} --out ${name}`, folder);
    const record = readJson(folder.at(name, "run.json")), files = resultsIn(folder.at(name));
    equal((await succeed(`${first} ${more} --out ${name} --dry-run`, folder)).stdout.split("\n")[0], count);
    deepEqual([readJson(folder.at(name, "run.json")), resultsIn(folder.at(name))], [record, files]);

    await succeed(`${first} ${more} --out ${name}`, folder);
    await succeed(`${first} ${more} --out fresh-${name}`, folder);
    equal(readJson(folder.at(name, "run.json")).trials.reused, record.trials.total);
    deepEqual(resultsIn(folder.at(name)), resultsIn(folder.at(`fresh-${name}`)));
    await refused(`${first} --out ${name} --dry-run`, folder, /rule \(hebbian,storkey there, hebbian here\)/);
  }
  const masked = `${runs.sweep.slice(0, 2).join(" ")} --out sweep --mask`;
  await refused(`${masked} 0.5`, folder, /mask \(none there, 0.5 here\)/);
  match((await succeed(`${masked} 0,0.5`, folder)).stderr, /16 of 32 trials were reused/);

  const search = `optimize --neurons 20 --epochs 5 --generations 1 --step 0.5 --validation-seeds 1 --out o ${QUICK}`;
  match((await succeed(`${search} --dry-run`, folder)).stdout, /^11 scans: 0 done/);
  await succeed(search, folder);
  match((await succeed(`${search} --dry-run`, folder)).stdout, /^11 scans: 11 done/);
});

Deno.test("a YAML config gives what the same flags do, and its faults are named", async () => {
  using folder = scratch();
  const yaml =
    "# A comment\nrule: [redundancy]\ngoal:\n  - {red: 1, syn: [0, -0.5]}\nloads: 1:2:0.5\nlearning_rate: 1e-3\n" +
    "symmetric: [True, false]\nout: 2026.10\n";
  const flags =
    "--rule redundancy --goal red=1,syn=0,-0.5 --loads 1:2:0.5 --learning-rate 0.001 --symmetric=true,false --out 2026.10";
  const { stdout } = await succeed(`sweep ${flags} --dry-run`, folder);
  for (
    const [name, text] of [["a.yaml", yaml], ["b.YML", `\uFEFF${yaml.replaceAll("\n", "\r\n")}`], [
      "settings",
      yaml.replaceAll("\n", "\r"),
    ]]
  ) {
    folder.write(name, text);
    equal((await succeed(`sweep --config ${name} --dry-run`, folder)).stdout, stdout);
  }
  const faults = [
    ["seeds: 2\nseeds: 3", /it is not YAML: .*unique, in line 2/],
    ["seeds: 2\n---\nseeds: 3", /a second document starts, in line 2/],
    ["- hebbian", /it takes lines such as "rule: hebbian"/],
    ["seeds:", /"seeds" is null, but it takes COUNT/],
    ["neurns: 20", /no key "neurns"; did you mean neurons\?/],
    ["redis: redis://:secret@127.0.0.1: 1", /it is not YAML: .*, in line 1/],
  ];
  for (const [text, message] of faults) {
    folder.write("bad.yaml", text);
    ok(!(await refused("sweep --config bad.yaml", folder, message)).includes("secret"));
  }
  folder.write("twice.yaml", "target-weight: 1\ntarget_weight: 2");
  match((await succeed("sweep --config twice.yaml --dry-run", folder)).stderr, /gives --target-weight twice/);
});

longTest("a run's own run.json makes the same run again, and typed flags win over it", async () => {
  using folder = scratch();
  folder.write("mine.txt", "1010101010\n1111100000\n1100110011\n");
  const runs = [
    "sweep --rule shrinking --goal red=1,syn=-1 --neurons 20 --loads 0.5 --seed 4 --seeds 2 --epochs 3 --shrink 0,0.5 --loud " +
    `--symmetric=true,false --pipeline ${fixturePath("pipelines/declaring.ts")}`,
    "capacity --rule hebbian,redundancy --neurons 20 --seeds 1 --epochs 3 --step 0.2 --to 0.6 --shard 1/2",
    "stability --rule mpf --patterns mine.txt --first 2 --loads 0.2 --seeds 1",
    "optimize --neurons 20 --seed 8,3 --epochs 3 --step 0.4 --generations 1 --population 4 --finalists 1 --validation-seeds 1",
  ];
  for (const line of runs) {
    const [name] = line.split(" ");
    await succeed(`${line} ${QUICK} --out ${name}`, folder);
    await succeed(`${name} --config ${name}/run.json ${QUICK} --out again-${name}`, folder);
    deepEqual(readJson(folder.at(`again-${name}/run.json`)).settings, readJson(folder.at(name, "run.json")).settings);
    deepEqual(resultsIn(folder.at(`again-${name}`)), resultsIn(folder.at(name)));
  }
  await succeed(`stability --config stability/run.json --seeds 2 ${QUICK} --out stability`, folder);
  equal(readCsv(folder.at("stability/stability.csv")).length, 2);

  folder.write("mine.txt", "1010101011\n1111100000\n");
  match(
    (await succeed("stability --config stability/run.json --dry-run", folder)).stderr,
    /mine.txt is not what it was/,
  );
  await refused("sweep --config capacity/run.json", folder, /the record of a run of capacity, not of sweep/);
  await refused(
    `sweep --config ${fixturePath("version_1/custom_run/run.json")}`,
    folder,
    /which file .* for --pipeline/,
  );
  const record = readJson(folder.at("sweep/run.json"));
  folder.write("script.json", JSON.stringify({ ...record, settings: { ...record.settings, pipeline: "function" } }));
  await refused("sweep --config script.json", folder, /a script made its run/);
});

Deno.test("~/ in any path is the home folder", async () => {
  using home = scratch(), folder = scratch();
  home.write("mine.txt", "1010101010\n1111100000\n");
  home.write("mine.ts", "export default (trial$) => trial$;");
  home.write(
    "mine.yaml",
    "patterns: ~/mine.txt\npipeline: ~/mine.ts\nout: ~/run\nloads: 0.2\nworkers: 1\nfigure: false",
  );
  const lines = [
    "sweep --config ~/mine.yaml",
    "store ~/mine.txt --rule hebbian --out ~/net",
    "recall ~/net ~/mine.txt --report ~/r.csv",
  ];
  for (const line of lines) {
    const { code, stderr } = await command(line, folder.path, { HOME: home.path });
    equal(code, 0, stderr);
  }
  deepEqual([namesIn(folder.path), ["run/trials.csv", "net", "r.csv"].filter((name) => !existsSync(home.at(name)))], [
    [],
    [],
  ]);
});
