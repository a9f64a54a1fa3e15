// What a user gives is used or named, and what comes out says what happened.

import { deepEqual, equal, match, ok } from "node:assert/strict";
import { parse } from "csv-parse/sync";
import { command, succeed } from "../../support/commands.ts";
import { readCsv, readJson, scratch } from "../../support/files.ts";
import { longTest } from "../../support/programs.ts";

const SMALL = "--workers 1 --no-figure --neurons 20 --epochs 5 --loads 0.5";

const withStage = (stage, exports = "") =>
  `import { map } from "rxjs";
  import { z } from "zod";
  import { createNetwork, generatePatterns, recall, train } from "hopflow";
  ${exports}
  export default (trial$) => trial$.pipe(generatePatterns(), ${stage});`;

longTest("--stdout csv has every column of trials.csv, even those that its first row lacks", async () => {
  const runs = [
    "--rule hebbian,online",
    "--rule redundancy --hidden 0,6",
    "--rule hebbian,dense,diederich-opper",
    "--rule redundancy --hidden 0,6 --atoms-from recall",
  ];
  for (const flags of runs) {
    using folder = scratch();
    const { stdout, stderr } = await succeed(`sweep ${SMALL} --seeds 1 ${flags} --stdout csv --quiet --out .`, folder);
    deepEqual([stdout, stderr], [Deno.readTextFileSync(folder.at("trials.csv")), ""]);
  }
});

Deno.test("a user's column that comes too late for the CSV gets a warning that names ndjson", async () => {
  using folder = scratch();
  folder.write("late.ts", withStage("map((trial) => ({ ...trial, ...trial.seed > 0 && { extra: 1 } }))"));
  const { stderr } = await succeed(`sweep ${SMALL} --pipeline late.ts --stdout csv --quiet`, folder);
  match(stderr, /^Warning: the CSV on standard output lacks the column extra.*--stdout ndjson/m);
});

Deno.test("compare leaves a user's parameters named difference and against as they are", async () => {
  using folder = scratch();
  folder.write(
    "own.ts",
    withStage(
      "train(), recall()",
      'export const parameters = { difference: z.number().default(7), against: z.string().default("wind") };',
    ),
  );
  await succeed(`sweep ${SMALL} --pipeline own.ts --out run`, folder);
  const [row] = parse((await succeed("compare run --against hebbian", folder)).stdout, { columns: true });
  deepEqual([row.difference, row.against, row.paired_against], ["7", "wind", "hebbian"]);
  const cosines = readCsv(folder.at("run/trials.csv")).map(({ accuracy_cos }) => +accuracy_cos);
  ok(
    Math.abs(row.paired_difference - [0, 1, 2].map((k) => cosines[3 + k] - cosines[k]).sort((a, b) => a - b)[1]) < 1e-9,
  );
});

longTest("a flag or a key that is given twice gets a warning that names the value which is dropped", async () => {
  using folder = scratch();
  for (const name of ["a", "b"]) folder.write(`${name}.json`, '{"rule": "hebbian"}');
  folder.write("dup.json", '{\n\t"rule":"hebbian","loads":[0.1,0.2],"loads":[0.3]}');
  folder.write("goal.json", '{"goal": {"red": 1, "red": 2}}');
  const warnings = {
    "--patterns a --patterns digits":
      /^Warning: --patterns is given more than once. Only the last, digits, counts, and not a\.\n/,
    "--config a.json --config b.json": /--config .* b.json, counts, and not a.json/,
    "--seed 1 --seed 2": /--seed .* 2, counts, and not 1/,
    "--pin-constant --no-pin-constant": /--pin-constant .* false, counts, and not true/,
    "--redis redis://:secret@127.0.0.1:1 --redis redis://127.0.0.1:2": /^(?!.*secret).*--redis/,
    "--config dup.json": /dup.json has the key "loads" more than once. Only the last counts, and not \[0.1,0.2\]/,
    "--config goal.json": /the key "red" more than once/,
    "--loads 0.1 --loads 0.2 --goal red=1 --goal syn=1 --seeds 2 --seeds 2": /^$/,
  };
  for (const [flags, warning] of Object.entries(warnings)) {
    match((await succeed(`sweep ${flags} --dry-run`, folder)).stderr, warning);
  }
});

Deno.test("a list gives exactly those seeds, and cannot go with a count", async () => {
  using folder = scratch();
  folder.write("list.yaml", "rule: hebbian\nseed: [8, 42]\n");
  folder.write("count.yaml", "seeds: 5\n");
  folder.write("both.yaml", "seeds: 5\nseed: [8, 42]\n");
  for (const [out, flags] of ["--seed 8,42", "--config list.yaml", "--config count.yaml --seed 8,42"].entries()) {
    await succeed(`sweep ${SMALL} ${flags} --out ${out}`, folder);
    deepEqual(readJson(folder.at(`${out}/run.json`)).settings.seed, [8, 42]);
  }
  for (
    const flags of [
      "--seed 8,42 --seeds 2",
      "--config list.yaml --seeds 2",
      "--config both.yaml",
      "--seed 1,-2",
      "--seed 1,x",
    ]
  ) {
    const { code, stderr } = await command(`sweep ${flags}`, folder.path);
    deepEqual([code, /^Cannot use --seeds? .*\n$/.test(stderr)], [2, true], stderr);
  }
});

Deno.test("a config's yes and no are a switch's values, and stay text for anything else", async () => {
  using folder = scratch();
  folder.write("r.yaml", "rule: redundancy\nsymmetric: yes\npin_constant:\n- no\n- yes\nquiet: yes\nout: no\n");
  equal((await succeed(`sweep ${SMALL} --config r.yaml`, folder)).stderr, "");
  const { symmetric, pin_constant } = readJson(folder.at("no/run.json")).settings;
  deepEqual([symmetric, pin_constant], [[true], [false, true]]);
});

Deno.test("control characters in a name reach the terminal spelt out, and a table as they are", async () => {
  using folder = scratch();
  const name = "a\x1b[2Jb",
    rule = `export const rules = [{ name: ${
      JSON.stringify(name)
    }, solve: ({ neurons }) => createNetwork(neurons, () => 0) }];`;
  folder.write("esc.ts", withStage("train({ rules }), recall()", rule));
  for (const more of ["--out run", "--dry-run", "--help", "--dale 0.5"]) {
    const { stdout, stderr } = await command(`sweep ${SMALL} --pipeline esc.ts --rule ${name} ${more}`, folder.path);
    deepEqual([(stdout + stderr).includes("\x1b"), (stdout + stderr).includes("a\\x1b[2Jb")], [false, true], more);
  }
  equal(readCsv(folder.at("run/trials.csv"))[0].rule, name);
});

Deno.test("store counts by the strict test, so a field of 0 holds nothing", async () => {
  using folder = scratch();
  folder.write("twins.txt", "1010\n1011\n");
  match(
    (await succeed("store twins.txt --rule mpf", folder)).stderr,
    /0 of 2 patterns are exact[^]*0 and 1 differ in just one element/,
  );
  folder.write("pair.txt", "101010\n010101\n");
  match(
    (await succeed("store pair.txt --dilution 1 --epochs 5", folder)).stderr,
    /0 of 2 patterns are exact[^]*without --dilution/,
  );
});

Deno.test("a label that is a plain number is no formula in a report", async () => {
  using folder = scratch();
  folder.write("signed.csv", "label,a,b,c,d\n-1,1,0,1,0\n-1+A1,1,1,0,0\n");
  await succeed("store signed.csv --labels label --rule modern --out net", folder);
  await succeed("recall net signed.csv --report report.csv", folder);
  deepEqual(readCsv(folder.at("report.csv")).map(({ nearest_label }) => nearest_label), ["-1", "'-1+A1"]);
});

Deno.test("the advice on trivial trials names only flags that the command takes", async () => {
  using folder = scratch();
  const advice = async (name) =>
    (await succeed(`${name} ${SMALL} --rule redundancy --dilution 1`, folder)).stderr.match(/trials are trivial.*/)[0];
  match(await advice("stability"), /^(?!.*--flips).*fewer constraints/);
  match(await advice("sweep"), /--flips/);
});

Deno.test("a rule that needs too much memory is refused before any work", async () => {
  using folder = scratch();
  for (const [rule, most] of [["mpf", 4378], ["descent-l2", 7327]]) {
    const line = (neurons) => command(`sweep --rule ${rule} --neurons ${neurons} --loads 0.001 --dry-run`, folder.path);
    match(
      (await line(10_000)).stderr,
      new RegExp(`^Cannot use --neurons 10000: the rule ${rule} would need .* holds ${most} neurons\n$`),
    );
    deepEqual([(await line(most)).code, (await line(most + 1)).code], [0, 2]);
  }
});
