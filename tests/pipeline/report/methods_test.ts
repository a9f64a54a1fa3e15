import { deepEqual, equal, match, ok } from "node:assert/strict";
import { cpSync } from "node:fs";
import { readRecord } from "../../../pipeline/folder/run_record.ts";
import { methodsOf } from "../../../pipeline/report/methods/methods.ts";
import { RULES } from "../../../stages/learn/rules/rules.ts";
import { MEASURE_NAMES } from "../../../stages/math/pid/measures.ts";
import { DEFAULT_SPEC } from "../../../stages/trial/parameters.ts";
import { command, succeed } from "../../support/commands.ts";
import { fixturePath, namesIn, readJson, scratch } from "../../support/files.ts";
import { compiled, NEEDS_LATEX } from "../../support/print.ts";
import { slowTest } from "../../support/programs.ts";

/** The record of a finished sweep with these axes. */
const recordOf = (axes, more) => ({
  status: "complete",
  settings: {
    command: "sweep",
    pipeline: "pipeline/standard_pipeline",
    dataset: "random",
    ...Object.fromEntries(Object.entries({ ...DEFAULT_SPEC, ...axes }).map(([name, value]) => [name, [value].flat()])),
  },
  ...more,
});

/** The paragraph and the BibTeX of some methods. Each entry must be cited, and each citation have one entry. */
function partsOf(methods) {
  const [paragraph] = methods.split("\n\n"), bibtex = methods.slice(paragraph.length);
  const keys = bibtex.match(/(?<=^@\w+\{)[^,]+/gm);
  deepEqual(
    keys.toSorted(),
    [...new Set(paragraph.match(/(?<=\\cite\{)[^}]+/g).flatMap((some) => some.split(",")))].sort(),
  );
  return { paragraph, bibtex, keys };
}

/** The methods of a real run, from a folder that has nothing but its record. */
async function methodsAfter(line, folder) {
  await succeed(`${line} --workers 1 --no-figure --out run`, folder);
  cpSync(folder.at("run/run.json"), folder.at("bare/run.json"));
  const { stdout, stderr } = await succeed("report bare --methods", folder);
  deepEqual([stderr, namesIn(folder.at("bare"))], ["", ["run.json"]]);
  return partsOf(stdout);
}

Deno.test("the methods cite what was used and nothing else, and give a rule no setting that it ignores", () => {
  const of = (axes) => partsOf(methodsOf(recordOf(axes)));
  deepEqual(of({ rule: "storkey", measure: "min" }).keys, ["bluemel2025", "storkey1997", "williams2010"]);
  deepEqual(of({ rule: ["mpf", "mpf-descent", "redundancy"], optimizer: "sgd", measure: "pm" }).keys, [
    "bluemel2025",
    "hillar2012",
    "makkeh2021",
    "finn2018",
  ]);
  for (const rule of ["hebbian", "online", "robust"]) ok(!/learning rate|w_T|Adam/.test(of({ rule }).paragraph), rule);
  ok(
    of({ rule: "optimized-2" }).paragraph.includes(
      String
        .raw`$G = 0.25\,\Pi_\mathrm{red} - 0.16\,\Pi_{\mathrm{unq},R} + 0.48\,\Pi_{\mathrm{unq},T} + 0.04\,\Pi_\mathrm{syn} - 0.63\,H_\mathrm{res}$`,
    ),
  );
});

Deno.test("each of the common parameters changes the paragraph", () => {
  const WORDS = {
    rule: "hebbian",
    optimizer: "sgd",
    binning: "hard",
    gradient: "exact",
    kernel: "int16",
    update: "random",
    measure: "pm",
  };
  const usual = methodsOf(recordOf({}));
  for (const [name, value] of Object.entries(DEFAULT_SPEC)) {
    const other = WORDS[name] ?? (typeof value === "boolean" ? !value : 0.4321),
      methods = methodsOf(recordOf({ [name]: other }));
    ok(typeof other === "number" ? methods.includes("0.4321") : methods !== usual, name);
  }
});

Deno.test("the methods of a scan have its steps, its standard, its patterns and the level of its intervals", async () => {
  using folder = scratch();
  const { paragraph } = await methodsAfter(
    "capacity --rule hebbian --patterns letters --seeds 2 --at-least 0.9 --mask 0.1 --to 0.2",
    folder,
  );
  const PHRASES = [
    "the 26 of \\texttt{letters}",
    "from 0.02, in steps of 0.02 and up to at most 0.2",
    "accuracy was at least 0.9.",
    "\\texttt{mask} = 0.1",
    "only 50\\%",
  ];
  deepEqual(PHRASES.filter((phrase) => !paragraph.includes(phrase)), []);
});

Deno.test("a user's rule brings its own reference, and is not taken for the built-in one of its name", async () => {
  using folder = scratch();
  folder.write(
    "my_rules.ts",
    `import { createNetwork, generatePatterns, recall, train } from "hopflow";
     const solve = ({ neurons }) => createNetwork(neurons, () => 1);
     export const rules = [
       { name: "hebbian", solve },
       { name: "50%_sure", description: "ones & nothing else", reference: "@misc{mine, title = {Ones}}", solve },
       { name: "idle", reference: "@misc{unused, title = {None}}", solve },
     ];
     export default (trial$) => trial$.pipe(generatePatterns(), train({ rules }), recall());`,
  );
  const { paragraph, keys } = await methodsAfter(
    "sweep --pipeline my_rules.ts --rule hebbian,50%_sure --loads 0.1",
    folder,
  );
  deepEqual(keys, ["bluemel2025", "mine", "makkeh2021"]);
  ok(
    paragraph.includes(
      String
        .raw`by a rule of our own (\texttt{hebbian}), and by a rule of our own: ones \& nothing else~\cite{mine} (\texttt{50\%\_sure})`,
    ),
  );
  match(paragraph, /a pipeline of our own \(\\texttt\{my\\_rules.ts\}\)/);

  const record = readJson(folder.at("run/run.json"));
  folder.write("bare/run.json", JSON.stringify({ ...record, settings: { ...record.settings, measure: ["other"] } }));
  for (
    const [line, cause] of [["bare --methods", /run.json is damaged/], [". --methods", /no run.json/], [
      "run --methods --pdf 85",
      /--methods with --pdf/,
    ]]
  ) {
    const { code, stdout, stderr } = await command(`report ${line}`, folder.path);
    deepEqual([code, stdout, cause.test(stderr)], [2, "", true], stderr);
  }
});

Deno.test("the runs of both releases have their methods", () => {
  for (
    const run of ["1/run", "1/capacity_run", "1/custom_run", "1/dataset_run", "1/shard_1", "2/run", "2/capacity_run"]
  ) {
    const record = readRecord(fixturePath(`version_${run}`)), { paragraph } = partsOf(methodsOf(record));
    ok(paragraph.includes(`hopflow ${record.machine.hopflow},`) && !/undefined|NaN/.test(paragraph), run);
    ok(record.settings.rule.every((rule) => paragraph.includes(rule)), run);
  }
});

slowTest(NEEDS_LATEX, "the methods of every rule and measure compile, and BibTeX finds each entry whole", async () => {
  using folder = scratch();
  const declared = { parameters: ["zipf", "hidden", "my_own"], builtIn: ["zipf", "hidden"], indices: [] };
  const axes = { rule: RULES.map(({ name }) => name), measure: MEASURE_NAMES, zipf: 1, hidden: 0, my_own: "#1 ^ γ" };
  const { paragraph, bibtex, keys } = partsOf(methodsOf(recordOf(axes, { declared })));
  deepEqual(RULES.filter(({ reference }) => !bibtex.includes(reference)), []);
  folder.write("refs.bib", bibtex);
  const printed = await compiled(paragraph, folder, { cites: true });
  deepEqual([printed.includes("[?]"), printed.match(/^\f?\[\d+\] \p{Lu}/gmu).length], [false, keys.length]);
  equal(keys.length, 16);
});
