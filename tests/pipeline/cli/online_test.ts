import { deepEqual, equal, match, ok } from "node:assert/strict";
import { readNetwork, readRun } from "hopflow";
import { command, succeed } from "../../support/commands.ts";
import { marksOf, pointsOf } from "../../support/figures.ts";
import { readCsv, resultsIn, scratch } from "../../support/files.ts";
import { longTest } from "../../support/programs.ts";

const QUICK = "--neurons 30 --seeds 1 --epochs 60 --workers 1 --no-figure";

longTest(
  "a run with an online rule has its world and its effort as columns, and goes on from its journal",
  async () => {
    using folder = scratch();
    const line = `sweep --rule online,hebbian --loads 0.6 --presentation random,curious --zipf 1 ${QUICK} --out run`;
    await succeed(line, folder);
    const rows = readCsv(folder.at("run/trials.csv")), [random, curious, hebbian] = rows;
    deepEqual(Object.keys(random).slice(-5, -1), ["accuracy_unseen", "fixed_points", "learning_steps", "looks"]);
    deepEqual([random.zipf, random.draws, hebbian.looks], ["1", "100", ""]);
    deepEqual([random.looks / random.learning_steps, curious.looks / curious.learning_steps], [1, 100]);
    ok(curious.learning_steps < random.learning_steps / 2);
    const before = resultsIn(folder.at("run"));
    match((await succeed(line, folder)).stderr, /4 of 4 trials were reused/);
    deepEqual(resultsIn(folder.at("run")), before);
    equal((await readRun(folder.at("run"))).trials.get("looks", 1), Number(curious.looks));
  },
);

Deno.test("a user's columns of those names are theirs", async () => {
  using folder = scratch();
  folder.write(
    "own.ts",
    `import { map } from "rxjs";
    import { generatePatterns, predict, recall, train } from "hopflow";
    const mine = { zipf: 0.1, looks: "fine", gardner_capacity: 7 };
    export default (trial$) =>
      trial$.pipe(map((trial) => ({ ...trial, ...mine })), generatePatterns(), train(), recall(), predict());`,
  );
  await succeed(`sweep --pipeline own.ts --rule redundancy --loads 0.6 ${QUICK} --out batch`, folder);
  const [batch] = readCsv(folder.at("batch/trials.csv"));
  deepEqual([batch.zipf, batch.looks, batch.gardner_capacity, batch.learning_steps], ["0.1", "fine", "7", undefined]);
  await succeed(`sweep --pipeline own.ts --rule online --loads 0.6 ${QUICK} --out online`, folder);
  const [online] = readCsv(folder.at("online/trials.csv"));
  deepEqual([online.looks, online.learning_steps > 0], ["fine", true]);
});

Deno.test("a world that no rule would heed, or that cannot be, is refused", async () => {
  using folder = scratch();
  const refusals = {
    "--rule redundancy --zipf 1": "--zipf 1: only the rules online and diederich-opper read it",
    "--rule online --presentation curios": "--presentation curios: did you mean curious?",
    "--rule online --zipf=-1": "--zipf -1: it takes a number from 0 to 10",
    "--rule online --draws 0": "--draws 0: it takes a whole number from 1",
    "--rule online --hidden 10": "--hidden 10: the rule online cannot honour it; choose infomorphic rules alone",
  };
  for (const [flags, cause] of Object.entries(refusals)) {
    const { code, stderr } = await command(`sweep ${flags}`, folder.path);
    deepEqual([code, stderr.includes(cause)], [2, true], stderr);
  }
});

Deno.test("online stores a file's patterns, and the report tells a cue that is new from one that is not", async () => {
  using folder = scratch();
  folder.write("patterns.csv", "1010101010\n1111100000\n");
  folder.write("cues.csv", "1010101010\n1010101011\n??????????\n");
  await succeed("store patterns.csv --rule online --out net", folder);
  deepEqual(Object.keys((await readNetwork(folder.at("net"))).network).sort(), ["bias", "neurons", "weights"]);
  await succeed("recall net cues.csv --report report.csv", folder);
  deepEqual(readCsv(folder.at("report.csv")).map(({ novelty }) => novelty), ["0", "0.1", ""]);
});

longTest("the figure of recall by age has the age along the bottom, in the run and in its later report", async () => {
  using folder = scratch();
  folder.write(
    "by_age.ts",
    `import { generatePatterns, recallByAge, train } from "hopflow";
    export const indices = ["age"];
    export default (trial$) => trial$.pipe(generatePatterns(), train(), recallByAge());`,
  );
  const flags = "--rule online --presentation stream --weight-decay 0,0.1 --neurons 20 --loads 1 --epochs 3 --seeds 1";
  for (const line of [`sweep --pipeline by_age.ts ${flags} --workers 1 --out run`, "report run"]) {
    await succeed(line, folder);
    const curves = marksOf(Deno.readTextFileSync(folder.at("run/summary.svg")), "line");
    deepEqual(curves.map((curve) => pointsOf(curve).length), [20, 20]);
    Deno.removeSync(folder.at("run/summary.svg"));
  }
});
