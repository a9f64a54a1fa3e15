import { deepEqual, equal, match, ok } from "node:assert/strict";
import { cpSync } from "node:fs";
import { command, succeed } from "../../support/commands.ts";
import { textsOf } from "../../support/figures.ts";
import { firstColumnsOf, fixturePath, readCsv, readJson, resultsIn, scratch } from "../../support/files.ts";
import { longTest } from "../../support/programs.ts";

const DECLARING = fixturePath("pipelines/declaring.ts");
const SMALL = `--pipeline ${DECLARING} --rule shrinking --neurons 20 --epochs 30 --workers 1`;

const cellsOf = (path, ...columns) => readCsv(path).map((row) => columns.map((column) => row[column]).join(" "));

longTest("an own parameter is a flag, a column and a group in the summary, the terminal and the figure", async () => {
  using folder = scratch();
  const sweep = `sweep ${SMALL} --loads 0.5 --seeds 2 --out run --shrink`;
  const { stderr } = await succeed(`${sweep} 0,0.25 --note-text 007`, folder);
  deepEqual(
    cellsOf(folder.at("run/summary.csv"), "metric", "shrink", "noteText", "copy", "median", "seeds").filter((row) =>
      /^product/.test(row)
    ),
    [
      "product 0 007 1 0 2",
      "product 0 007 2 0 2",
      "product 0.25 007 1 0.25 2",
      "product 0.25 007 2 0.5 2",
    ],
  );
  ok(!("loud" in readCsv(folder.at("run/trials.csv"))[0]));
  match(stderr, /^rule +load +shrink +copy +cos .*\n(shrinking .*\n){4}\n/m);
  ok(textsOf(Deno.readTextFileSync(folder.at("run/summary.svg"))).some((text) => /shrink\b/.test(text)));

  match((await succeed(`${sweep} 0:0.5:0.25 --note-text 007 --no-figure`, folder)).stderr, /4 of 6 trials were reused/);
  await succeed(`${sweep.replace("run", "fresh")} 0:0.5:0.25 --note-text 007 --no-figure`, folder);
  deepEqual(readCsv(folder.at("run/trials.csv")), readCsv(folder.at("fresh/trials.csv")));
  match((await command(`${sweep} 0.7 --note-text 007`, folder.path)).stderr, /shrink \(0,0.25,0.5 there, 0.7 here\)/);
});

longTest("capacity, stability and optimize keep the values of an own parameter apart", async () => {
  using folder = scratch();
  const common = `${SMALL} --shrink 0,1 --no-figure`;
  const { stderr } = await succeed(
    `capacity ${common} --seeds 2 --from 0.5 --step 0.25 --to 1 --flips 0.05 --out c`,
    folder,
  );
  // Weights that lose all in each epoch are 0, and repair no flip.
  const [kept, lost] = cellsOf(folder.at("c/capacity.csv"), "shrink", "seeds", "capacity");
  match(kept, /^0 2 (0\.\d+|1)$/);
  equal(lost, "1 2 0");
  match(stderr, /^rule +neurons +shrink +capacity/m);

  await succeed(
    `optimize ${common} --generations 1 --population 4 --finalists 1 --validation-seeds 1 --from 0.5 --to 0.5 --out o`,
    folder,
  );
  deepEqual(cellsOf(folder.at("o/candidates.csv"), "shrink").sort().join(""), "0000011111");

  folder.write(
    "stable.ts",
    `import { measureStability } from "hopflow";
    import pipeline from ${JSON.stringify(DECLARING)};
    export { indices, parameters, rules } from ${JSON.stringify(DECLARING)};
    export default (trial$) => trial$.pipe(pipeline, measureStability());`,
  );
  await succeed(`stability ${common} --pipeline stable.ts --loads 0.3,0.5 --seeds 2 --out s`, folder);
  const areas = readCsv(folder.at("s/summary.csv")).filter(({ metric }) => metric === "area");
  deepEqual(
    areas.map(({ shrink, median, seeds }) => [shrink, median > 0, seeds]).filter(([shrink]) => shrink === "1").at(0),
    ["1", false, "2"],
  );
  deepEqual(new Set(areas.map(({ shrink, seeds }) => `${shrink} ${seeds}`)), new Set(["0 2", "1 2"]));
});

longTest("three shards, and two workers, give the bytes of one thread", async () => {
  using folder = scratch();
  for (const [name, flags] of [["sweep", "--loads 0.5 --trace --save-networks"], ["capacity", "--step 0.5 --to 1"]]) {
    const line = `${name} ${SMALL} ${flags} --shrink 0,0.25 --loud=true,false --dale 0.5 --seeds 1 --no-figure`;
    await succeed(`${line} --out ${name}`, folder);
    await succeed(`${line} --workers 2 --out ${name}-pool`, folder);
    for (const k of [1, 2, 3]) await succeed(`${line} --shard ${k}/3 --out ${name}-${k}`, folder);
    await succeed(`merge ${name}-1 ${name}-2 ${name}-3 --no-figure --out ${name}-merged`, folder);
    for (const other of ["pool", "merged"]) {
      deepEqual(resultsIn(folder.at(`${name}-${other}`)), resultsIn(folder.at(name)));
    }
  }
});

Deno.test("--help lists the parameters and rules of the module that a flag or a config names", async () => {
  using folder = scratch();
  folder.write("mine.yaml", `pipeline: ${DECLARING}`);
  for (const flags of [`--pipeline ${DECLARING}`, "--config mine.yaml"]) {
    const { stdout } = await succeed(`capacity --help ${flags}`, folder);
    match(
      stdout,
      /^ {2}--shrink NUMBER +the share of each weight lost per epoch \[0\]\n {2}--note-text NAME +\[plain\]\n {2}--loud$/m,
    );
    match(stdout, /^Rules\n {2}shrinking, hebbian, /m);
  }
  const { stdout, stderr } = await succeed("sweep --help --pipeline missing.ts", folder);
  deepEqual([/^Usage/.test(stdout), /--pipeline missing.ts: No such file/.test(stderr)], [true, true]);
});

Deno.test("what is wrong with an own parameter is refused under the name of its flag", async () => {
  using folder = scratch();
  const module = (name, parameters) =>
    folder.write(
      name,
      `import { z } from "zod"; export const parameters = ${parameters}; export default (trial$) => trial$;`,
    );
  folder.write("mine.json", JSON.stringify({ pipeline: DECLARING, shrink: [0, 3] }));
  const refusals = [
    [`${SMALL} --shrink 2`, /^Cannot use --shrink 2: it takes a number from 0 up to 1\n$/],
    [`${SMALL} --shrnk 1`, /did you mean --shrink\?/],
    [`${SMALL} --loud=maybe`, /--loud maybe: it takes true or false\n/],
    ["--shrink 1", /--shrink: there is no such flag/],
    ["--config mine.json", /--shrink 3: .* \(set in mine.json\)/],
    [
      `--pipeline ${module("needs.ts", "{ K: z.int() }")}`,
      /--k without a value: it has no default, and it takes a whole number\n/,
    ],
    [`--pipeline ${module("taken.ts", "{ bias: z.number() }")}`, /the parameter bias: hopflow has that name already/],
    [
      `--pipeline ${module("plain.ts", "{ size: 3 }")} --size 4`,
      /"parameters" .* declares nothing[^]*--size: there is no such flag/,
    ],
  ];
  for (const [flags, message] of refusals) {
    const { code, stderr } = await command(`sweep ${flags}`, folder.path);
    match(stderr, message);
    equal(code, 2);
  }
});

Deno.test("an own parameter takes over a later flag of hopflow's, whose meaning it does not switch on", async () => {
  using folder = scratch();
  folder.write(
    "mine.ts",
    `import { z } from "zod";
    export const parameters = { first: z.number().default(1), dry_run: z.boolean().default(false), dale: z.string().default("") };
    export default (trial$) => trial$;`,
  );
  const line = "sweep --pipeline mine.ts --rule hebbian --loads 1 --seeds 1 --workers 1 --no-figure --out run";
  await succeed(`${line} --first 2,3 --dry-run --dale a:b`, folder);
  deepEqual(cellsOf(folder.at("run/trials.csv"), "first", "dry_run", "dale"), ["2 true a:b", "3 true a:b"]);
});

Deno.test("the release's folder of a pipeline whose columns have later names goes on, with the same results", async () => {
  using folder = scratch();
  cpSync(fixturePath("version_1/custom_run"), folder.at("old"), { recursive: true });
  const saved = firstColumnsOf(folder.at("old"));
  const line = `sweep --config old/run.json --workers 1 --no-figure --pipeline ${
    fixturePath("pipelines/later_names.ts")
  }`;
  for (const [out, reused] of [["old", 4], ["fresh", 0]]) {
    await succeed(`${line} --out ${out}`, folder);
    const { format, trials } = readJson(folder.at(out, "run.json"));
    deepEqual([format, trials.reused, firstColumnsOf(folder.at(out))], [1, reused, saved]);
  }
});

Deno.test("a run folder and shards of version 2 are taken up whole, and this version computes the same rows", async () => {
  using folder = scratch();
  cpSync(fixturePath("version_2/run"), folder.at("old"), { recursive: true });
  const saved = firstColumnsOf(folder.at("old"));
  for (const [out, reused] of [["old", 4], ["fresh", 0]]) {
    await succeed(`sweep --config old/run.json --workers 1 --no-figure --pipeline ${DECLARING} --out ${out}`, folder);
    equal(readJson(folder.at(out, "run.json")).trials.reused, reused);
  }
  await succeed(
    `merge ${fixturePath("version_2/shard_1")} ${fixturePath("version_2/shard_2")} --no-figure --out merged`,
    folder,
  );
  for (const out of ["old", "fresh", "merged"]) {
    deepEqual(firstColumnsOf(folder.at(out)), saved);
  }
});
