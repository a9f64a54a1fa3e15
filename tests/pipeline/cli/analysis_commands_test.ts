import { deepEqual, equal, match, ok } from "node:assert/strict";
import { existsSync } from "node:fs";
import { parse } from "csv-parse/sync";
import { close } from "../../support/close.ts";
import { command, succeed } from "../../support/commands.ts";
import { readCsv, scratch } from "../../support/files.ts";
import { longTest } from "../../support/programs.ts";

const SCANS = "capacity --rule hebbian,storkey --neurons 40 --seeds 7 --workers 1 --no-figure --out run";
const middle = (values) => values.sort((a, b) => a - b)[(values.length - 1) / 2];

longTest(
  "--table chooses what goes to standard output, and one that a run lacks is refused before any work",
  async () => {
    using folder = scratch();
    for (
      const [flags, cause] of [["summary", /--table summary: it takes one of trials, scans, capacity/], [
        "training",
        /only with --trace/,
      ]]
    ) {
      const { code, stderr } = await command(`${SCANS} --table ${flags}`, folder.path);
      deepEqual([code, cause.test(stderr), existsSync(folder.at("run"))], [2, true, false]);
    }
    for (const flags of ["--table capacity", "--table scans --stdout csv", "--table trials"]) {
      equal(
        (await succeed(`${SCANS} ${flags}`, folder)).stdout,
        Deno.readTextFileSync(folder.at("run", `${flags.split(" ")[1]}.csv`)),
      );
    }
    const lines = (await succeed(`${SCANS} --table capacity --stdout ndjson`, folder)).stdout.trim().split("\n");
    deepEqual(lines.map((line) => JSON.parse(line)).map(({ seeds, status }) => [seeds, status]), [[7, "measured"], [
      7,
      "measured",
    ]]);
  },
);

longTest("compare gives the median of the seeds' differences in capacity", async () => {
  using folder = scratch();
  await succeed(SCANS, folder);
  const { stdout, stderr } = await succeed("compare run --against hebbian", folder);
  const [row, ...others] = parse(stdout, { columns: true }), scans = readCsv(folder.at("run/scans.csv"));
  deepEqual(Object.keys(row).slice(-6), ["metric", "difference", "ci_low", "ci_high", "seeds", "ci_coverage"]);
  deepEqual([row.rule, row.metric, row.seeds, others], ["storkey", "capacity", "7", []]);
  close(
    [Number(row.difference)],
    [middle(scans.slice(7).map(({ capacity }, k) => capacity - scans[k].capacity))],
    1e-12,
  );
  match(
    stderr,
    /^Each rule less hebbian.*\nrule .*\nstorkey +capacity .*\nWarning: an interval of 7 seeds covers only 87%.*\n$/,
  );

  const refusals = {
    "run": /without --against/,
    "run --against hebian": /--against hebian: did you mean hebbian/,
    ". --against a": /no run.json/,
  };
  for (const [line, cause] of Object.entries(refusals)) {
    const { code, stdout, stderr } = await command(`compare ${line}`, folder.path);
    deepEqual([code, stdout, cause.test(stderr)], [2, "", true], stderr);
  }
});

longTest(
  "compare has each metric at each load, the area of a stability run, and a warning where one is due",
  async () => {
    using folder = scratch();
    const flags = "--rule hebbian,storkey --neurons 30 --seeds 2 --workers 1 --no-figure";
    await succeed(`stability ${flags} --loads 0.1,0.2 --out basins`, folder);
    const { stdout, stderr } = await succeed("compare basins --against storkey --quiet", folder);
    const metrics = ["accuracy_cos", "accuracy_threshold", "f_max", "accuracy_unseen", "fixed_points"];
    deepEqual(
      parse(stdout, { columns: true }).map(({ load, metric }) => `${load} ${metric}`),
      [...[0.1, 0.2].flatMap((load) => metrics.map((metric) => `${load} ${metric}`)), " area"],
    );
    match(stderr, /^Warning: an interval of 2 seeds covers only 50%.*\n$/);
    await succeed(`capacity ${flags} --to 0.1 --out short`, folder);
    match((await succeed("compare short --against storkey", folder)).stderr, /scans have the status lower-bound/);
  },
);

longTest("closing tables fit 80 columns, and lose no number", async () => {
  using folder = scratch();
  const goal = "--goal red=0.68,unq_r=-0.36,unq_t=0.18,syn=-0.51,res=-0.17 --rule target-information";
  const flags = `${goal} --neurons 20,30 --epochs 5 --learning-rate 0.01,0.05 --seeds 1 --workers 1 --no-figure`;
  const runs = {
    "sweep --loads 0.5,1": 16 * 9,
    "capacity --step 0.5": 8 * 3,
    "stability --loads 0.5,1": 16 * 5 + 8 * 3,
  };
  for (const [line, numbers] of Object.entries(runs)) {
    const lines = (await succeed(`${line} ${flags}`, folder)).stderr.split("\n").filter((line) =>
      !/^(Warning|Took)/.test(line)
    );
    deepEqual(lines.filter(({ length }) => length > 80), []);
    equal(lines.join("\n").match(/\d\.\d{3}\b/g).length, numbers);
    ok(lines.some((line) => line.includes("target-information")));
  }
});
