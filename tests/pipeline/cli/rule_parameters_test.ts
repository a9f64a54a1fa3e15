import { deepEqual, equal, match, ok } from "node:assert/strict";
import { readNetwork } from "hopflow";
import { command } from "../../support/commands.ts";
import { marksOf, textsOf } from "../../support/figures.ts";
import { fixturePath, namesIn, readCsv, resultsIn, scratch } from "../../support/files.ts";
import { longTest } from "../../support/programs.ts";

const MODULE = fixturePath("pipelines/own_rules.ts");
const SWEEP = `sweep --pipeline ${MODULE} --neurons 10 --loads 0.3 --seeds 2 --workers 2 --no-figure`;

/** What a command says, and the calls of the module's rules that it made. */
async function typed(line, folder) {
  const CALLS = folder.write("calls", ""), { code, stdout, stderr } = await command(line, folder.path, { CALLS });
  return { code, stdout, stderr, calls: Deno.readTextFileSync(CALLS).split("\n").filter(Boolean).sort() };
}

const networksIn = (path) => Promise.all(namesIn(path).map((name) => readNetwork(`${path}/${name}`)));

longTest("a rule's parameter has a flag, help, a check and a column, with no export but rules", async () => {
  using folder = scratch();
  match(
    (await typed(`sweep --pipeline ${MODULE} --help`, folder)).stdout,
    /^ {2}--strength NUMBER +every weight \[1\]$/m,
  );
  const refusals = {
    "--rule uniform --strength -1": "Cannot use --strength -1: it takes a number from 0\n",
    "--rule plain --strength 2": "Cannot use --strength 2: only the rule uniform reads it\n",
  };
  for (const [flags, stderr] of Object.entries(refusals)) {
    deepEqual(await typed(`${SWEEP} ${flags}`, folder), { code: 2, stdout: "", stderr, calls: [] });
  }
  for (const [rule, strength] of [["uniform", "1"], ["plain", undefined]]) {
    await typed(`${SWEEP} --rule ${rule} --out ${rule}`, folder);
    equal(readCsv(folder.at(rule, "trials.csv"))[0].strength, strength);
  }
});

Deno.test("another rule's axis keeps its rows and networks, and is said once and computed once", async () => {
  using folder = scratch();
  const { stderr, calls } = await typed(
    `${SWEEP} --rule plain,uniform --strength 2,3 --save-networks --out run`,
    folder,
  );
  deepEqual(calls, ["plain 0", "plain 1", "uniform 2", "uniform 2", "uniform 3", "uniform 3"]);
  deepEqual(stderr.match(/^Warning: .*effect.*/gm), [
    "Warning: strength has no effect on the rule plain. Rows that differ in nothing else share one computation.",
  ]);
  const rows = readCsv(folder.at("run/trials.csv")), stored = await networksIn(folder.at("run/networks"));
  deepEqual(rows.slice(2, 4), rows.slice(0, 2).map((row) => ({ ...row, strength: "3" })));
  const names = (list) => list.map(({ rule, seed, strength }) => `${rule} ${seed} ${strength}`).sort();
  deepEqual(names(stored.map(({ trial }) => trial)), names(rows));
  ok(
    stored.every(({ trial, network }) =>
      network.weights[1] === Math.fround(trial.strength * (trial.rule === "uniform") || Math.sin(trial.seed))
    ),
  );
});

Deno.test("a folder gains a rule with a parameter, and then a value of it, without computing another rule again", async () => {
  using folder = scratch();
  const sweep = (flags, out = "run") => typed(`${SWEEP} ${flags} --save-networks --trace --out ${out}`, folder);
  await sweep("--rule plain");
  deepEqual((await sweep("--rule plain,uniform --strength 2")).calls, ["uniform 2", "uniform 2"]);
  deepEqual((await sweep("--rule plain,uniform --strength 2,3")).calls, ["uniform 3", "uniform 3"]);
  await sweep("--rule plain,uniform --strength 2,3", "fresh");
  for (const name of ["trials.csv", "summary.csv", "training.csv"]) {
    deepEqual(readCsv(folder.at("run", name)), readCsv(folder.at("fresh", name)));
  }
  deepEqual((await typed("sweep --config run/run.json --no-figure --out run", folder)).calls, []);
});

Deno.test("shards of such a run merge into the bytes of the whole", async () => {
  using folder = scratch();
  const line = `${SWEEP} --rule plain,uniform --strength 2,3,4 --save-networks`;
  await typed(`${line} --out whole`, folder);
  for (const k of [1, 2]) await typed(`${line} --shard ${k}/2 --out shard${k}`, folder);
  await typed("merge shard1 shard2 --no-figure --out merged", folder);
  deepEqual(resultsIn(folder.at("merged")), resultsIn(folder.at("whole")));
});

Deno.test("under a user's pipeline, a common parameter that a rule ignores is said, but computed for each value", async () => {
  using folder = scratch();
  const { stderr, calls } = await typed(`${SWEEP} --rule plain --learning-rate 0.01,0.1`, folder);
  deepEqual(calls, ["plain 0", "plain 0", "plain 1", "plain 1"]);
  match(stderr, /^Warning: learning_rate has no effect on the rule plain\. Each value is computed all the same/m);
});

Deno.test("store takes a rule's parameter, lends it to --add, and warns of one that the rule ignores", async () => {
  using folder = scratch();
  folder.write("a.txt", "1111\n");
  const store = (flags) => typed(`store a.txt --pipeline ${MODULE} ${flags}`, folder);
  deepEqual((await store("--rule uniform --strength 2 --out net")).calls, ["uniform 2"]);
  deepEqual((await store("--add net --out more")).calls, ["uniform 2"]);
  match(
    (await store("--learning-rate 0.01 --epochs 2 --out robust")).stderr,
    /^Warning: learning_rate has no effect on the rule robust\.$/m,
  );
});

longTest("a figure draws one curve for a rule that ignores an axis, and says so", async () => {
  using folder = scratch();
  await typed(
    "sweep --rule hebbian,modern --beta 0.01,8 --neurons 20 --loads 0.5,1 --seeds 2 --workers 1 --out run",
    folder,
  );
  const svg = Deno.readTextFileSync(folder.at("run/summary.svg")), texts = textsOf(svg);
  const series = ["hebbian", "modern, beta 0.01", "modern, beta 8"];
  deepEqual(texts.filter((text) => /^(hebbian|modern)/.test(text)).slice(0, 3), series);
  ok(texts.some((text) => text.startsWith("Every beta gives the same results for the rule hebbian")));
  // Three series in each of five panels, and five atoms for each. β does not change the number of weights.
  equal(marksOf(svg, "line").length, 3 * 5 + 3 * 5 + 2);
});

Deno.test("what a module's rules say to no effect is told once, on any number of workers", async () => {
  using folder = scratch();
  folder.write(
    "odd.ts",
    `import { generatePatterns, infomorphic, train } from "hopflow";
    const calm = infomorphic("calm", { red: 1 }, { shedule() {}, schedule: () => ({ bins: 3 }) });
    export const rules = [{ ...calm, parameters: { size: 3 }, reads: ["learningRate"] }];
    export default (trial$) => trial$.pipe(generatePatterns(), train({ rules }));`,
  );
  const { code, stderr } = await typed(
    "sweep --pipeline odd.ts --rule calm --loads 0.1 --epochs 3 --seeds 4 --workers 2 --quiet",
    folder,
  );
  const told = [
    /did you mean schedule\?/,
    /"parameters" .* declare nothing/,
    /did you mean learning_rate\?/,
    /has the key bins/,
  ];
  deepEqual([code, told.map((note) => stderr.split("\n").filter((line) => note.test(line)).length)], [0, [1, 1, 1, 1]]);
});
