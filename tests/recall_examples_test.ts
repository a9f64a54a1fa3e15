// The examples on cues, associations, sequences and generalisation, through the commands.

import { deepEqual, equal, match, ok } from "node:assert/strict";
import { readRun } from "hopflow";
import { command, succeed } from "./support/commands.ts";
import { examplePath } from "./support/docs.ts";
import { readCsv, readJson, scratch } from "./support/files.ts";
import { longTest } from "./support/programs.ts";

/** A command's outcome, with the tables of its folder. */
async function ran(line, folder, out = "run") {
  const result = await succeed(`${line} --workers 1 --no-figure --out ${out}`, folder);
  return { ...result, table: (name) => readCsv(folder.at(out, `${name}.csv`)) };
}

const PAIRS = `--pipeline ${examplePath("pairs.ts")} --neurons 30 --epochs 300 --seeds 1`;

longTest("a blend leads to the pattern that has the greater part in it", async () => {
  using folder = scratch();
  const { table } = await ran(
    `sweep --pipeline ${examplePath("blends.ts")} --rule pseudo-inverse --loads 0.1 --blend 0.1,0.9 --seeds 1`,
    folder,
  );
  const [own, next] = table("trials");
  ok(own.cues === "blends" && own.accuracy_cos === "1" && Math.abs(next.accuracy_cos) < 0.15);
});

longTest("only a rule with targets has accuracy_target, after the other columns and in a stream's header", async () => {
  using folder = scratch();
  const { table, stdout } = await ran(`sweep ${PAIRS} --rule redundancy,pairs --loads 0.8 --stdout csv`, folder);
  const [plain, pairs] = table("trials");
  deepEqual([plain.accuracy_target, pairs.accuracy_target, Math.abs(pairs.accuracy_cos) < 0.2], ["", "1", true]);
  match(stdout.split("\n")[0], /,fixed_points,accuracy_target$/);
});

longTest("a scan of associations names --metric, and with it has a capacity that its folder remembers", async () => {
  using folder = scratch();
  const scan = `capacity ${PAIRS} --rule pairs --from 0.6 --step 0.3`;
  const without = await ran(scan, folder, "without");
  match(without.stderr, /--metric accuracy_target/);
  equal(without.table("scans")[0].status, "none");

  const { table, stderr } = await ran(`${scan} --metric accuracy_target`, folder);
  const [{ capacity, status, stored_if }] = table("capacity");
  const stored = table("trials").filter(({ accuracy_target }) => accuracy_target >= 0.95);
  deepEqual([status, stored_if, capacity], ["measured", "accuracy_target >= 0.95", stored.at(-1).load]);
  ok(capacity >= 1.2 && !stderr.includes("Warning"), stderr);

  const again = await succeed("capacity --config run/run.json --out again --no-figure --workers 1", folder);
  deepEqual(readCsv(folder.at("again/capacity.csv")), table("capacity"), again.stderr);
  // A run that is under way is judged anew from its journal.
  folder.write("again/run.json", JSON.stringify({ ...readJson(folder.at("again/run.json")), status: "running" }));
  equal((await readRun(folder.at("again"))).capacity.get("capacity"), Number(capacity));
  const mixed = await command(`${scan} --out run`, folder.path);
  deepEqual([mixed.code, /stored if/.test(mixed.stderr)], [2, true], mixed.stderr);
});

longTest("redundancy associates at least 1.4 pairs per neuron at N = 100", async () => {
  using folder = scratch();
  const { table } = await ran(`sweep --pipeline ${examplePath("pairs.ts")} --rule pairs --loads 1.4 --seeds 3`, folder);
  ok(table("trials").every(({ accuracy_target }) => accuracy_target >= 0.95));
});

longTest("a sequence of 120 patterns is replayed, while a memory of them stands still and scores 0", async () => {
  using folder = scratch();
  const rules = "--rule redundancy-sequence,redundancy,hebbian-sequence";
  const { table } = await ran(
    `sweep --pipeline ${examplePath("sequence.ts")} ${rules} --loads 0.1,1.2 --epochs 400 --seeds 1`,
    folder,
  );
  const scores = table("trials").map(({ accuracy_sequence }) => Math.round(accuracy_sequence));
  // With 10 patterns, redundancy is in its dip.
  deepEqual([scores[1], scores[3], scores[4], scores[5]], [1, 0, 1, 0]);
});

longTest("a run calls it generalisation if unseen cliques are held and shuffled ones are not", async () => {
  using folder = scratch();
  const cliques = `--pipeline ${examplePath("cliques.ts")} --rule mpf --neurons 120 --seeds 1`;
  const { table, stderr } = await ran(`sweep ${cliques} --loads 0.1,3`, folder), [few, many] = table("trials");
  ok(few.unseen_fixed_points < 0.1 && many.unseen_fixed_points > 0.95 && many.accuracy_shuffled < 0.7);
  match(stderr, /1 of 2 trials generalise \(mpf\)/);
  ok(!stderr.includes("trivial"), stderr);
  const scan = await ran(`capacity ${cliques} --from 0.1 --step 1`, folder, "scan");
  equal(scan.table("scans")[0].status, "trivial");
  match(scan.stderr, /trivial, by generalisation/);
});

longTest("a network without weights is trivial on cliques too", async () => {
  using folder = scratch();
  const blank = "--rule redundancy --dilution 1 --epochs 2";
  const { table, stderr } = await ran(
    `sweep --pipeline ${examplePath("cliques.ts")} ${blank} --neurons 120 --loads 1 --seeds 1`,
    folder,
  );
  const [{ accuracy_unseen, accuracy_shuffled, unseen_fixed_points }] = table("trials");
  deepEqual([accuracy_unseen, accuracy_shuffled, unseen_fixed_points], ["1", "1", "0"]);
  match(stderr, /1 of 1 trials are trivial.*nothing was learnt/);
});

longTest("stochastic updates warn if they compare rules, and a temperature refuses them", async () => {
  using folder = scratch();
  const warns = async (rule, out) =>
    /compares their scales/.test(
      (await ran(`sweep --rule ${rule} --update stochastic --loads 0.03`, folder, out)).stderr,
    );
  deepEqual([await warns("hebbian,storkey", "two"), await warns("hebbian", "one")], [true, false]);
  const { code, stderr } = await command("sweep --temperature 1 --update stochastic", folder.path);
  deepEqual([code, stderr], [
    2,
    "Cannot use --update stochastic: at a temperature, the neurons update in random order\n",
  ]);
});
