import { deepEqual, equal, match, ok } from "node:assert/strict";
import { cpSync, existsSync, mkdirSync } from "node:fs";
import { commandOfRun } from "../../../pipeline/cli/flags/command_of_run.ts";
import { command } from "../../support/commands.ts";
import { marksOf, pointsOf, textsOf } from "../../support/figures.ts";
import { namesIn, readJson, scratch } from "../../support/files.ts";
import { finished, start } from "../../support/processes.ts";
import { longTest } from "../../support/programs.ts";

const RUNS = {
  "sweep --rule hebbian --goal red=1,syn=-0.5 --patterns digits --no-pin-constant --loads 0.1,0.2 --seeds 2 --seed 3 --epochs 9 --trace":
    ["summary", "training"],
  "stability --rule storkey --neurons 30 --loads 0.1,0.2 --seeds 2": ["summary"],
  "capacity --rule hebbian,redundancy --neurons 20,30 --epochs 9 --step 0.2 --search bisection --seeds 2": ["capacity"],
  "optimize --neurons 20 --epochs 9 --generations 1 --step 0.5 --validation-seeds 2": ["candidates"],
};

for (const [line, figures] of Object.entries(RUNS)) {
  longTest(
    `${line.split(" ")[0]} leaves its figures, and its report has them with a command that makes the same run`,
    async () => {
      using folder = scratch();
      equal((await command(`${line} --workers 1 --out run`, folder.path)).code, 0);
      deepEqual(
        namesIn(folder.at("run")).filter((name) => name.endsWith(".svg")),
        figures.map((name) => `${name}.svg`),
      );
      const svgs = figures.map((name) => Deno.readTextFileSync(folder.at("run", `${name}.svg`)));
      ok(svgs.every((svg) => marksOf(svg, "line").length > 0));

      equal((await command("report run", folder.path)).code, 0);
      const page = Deno.readTextFileSync(folder.at("run/report.html"));
      deepEqual(
        [...page.matchAll(/base64,([^"]+)/g)].map(([, code]) => new TextDecoder().decode(Uint8Array.fromBase64(code))),
        svgs,
      );
      const [, again] = /<code>deno task (.*?)<\/code>/.exec(page);
      equal((await command(`${again} --workers 1 --no-figure --out again`, folder.path)).code, 0);
      deepEqual(readJson(folder.at("again/run.json")).settings, readJson(folder.at("run/run.json")).settings);
    },
  );
}

longTest("the figure of training has the rules that learn by epochs, however many conditions come before", async () => {
  using folder = scratch();
  await command("sweep --neurons 20 --loads 0.1:1.2:0.1 --seeds 1 --epochs 9 --trace --out both", folder.path);
  const svg = Deno.readTextFileSync(folder.at("both/training.svg"));
  ok(marksOf(svg, "line").length > 0 && marksOf(svg, "line").every((line) => pointsOf(line).length > 1));
  equal((await command("sweep --rule hebbian --neurons 20 --loads 1 --trace --out at-once", folder.path)).code, 0);
  deepEqual(namesIn(folder.at("at-once")).filter((name) => name.endsWith(".svg")), ["summary.svg"]);
});

longTest("a name in a run's command reaches the program as it is, and does nothing in the shell", async () => {
  using folder = scratch();
  const rule = "it's $(touch hit) `touch hit`; *";
  const settings = { command: "sweep", pipeline: "0123", rule: [rule], load: [1], seed: [0] };
  const switches = { pin_constant: [false], stop_when_stored: [false], train_target_weight: [false] };
  const line = commandOfRun({ settings: { ...settings, ...switches } });
  const { stdout } = await finished(start("sh", ["-c", `deno() { printf '%s\\n' "$@"; }; ${line}`], folder.path));
  deepEqual([stdout.split("\n").slice(0, 4), namesIn(folder.path)], [["task", "sweep", "--rule", rule], []]);
  match(commandOfRun({ settings: { ...settings, ...switches, seed: [0, 7] } }), / --seed 0,7 --pipeline/);
  match(commandOfRun({ settings: { ...settings, pipeline: "function" } }), /^# A script made this run/);
});

longTest("a capacity at the paper's settings is held against the paper, and no other is", async () => {
  using folder = scratch();
  for (const [out, flags, scored] of [["same", "", true], ["other", " --persistence 0.8", false]]) {
    await command(`capacity --rule hebbian --seeds 3 --no-figure --out ${out}${flags}`, folder.path);
    await command(`report ${out}`, folder.path);
    equal(Deno.readTextFileSync(folder.at(out, "report.html")).includes('"Paper">0.14<'), scored);
    equal(textsOf(Deno.readTextFileSync(folder.at(out, "capacity.svg"))).includes("paper"), scored);
  }
});

longTest(
  "a report says the level of its intervals, and has a column for the estimator only if that varies",
  async () => {
    using folder = scratch();
    async function reportOf(out, flags) {
      const sizes = "--neurons 10 --loads 0.5 --epochs 2 --seeds 3 --workers 1";
      await command(`sweep --rule hebbian,redundancy ${sizes} --no-figure --out ${out}${flags}`, folder.path);
      await command(`report ${out}`, folder.path);
      return Deno.readTextFileSync(folder.at(out, "report.html"));
    }
    const [mixed, alike] = [await reportOf("mixed", ""), await reportOf("alike", " --atoms-from recall")];
    match(mixed, /Mind that an interval of 3 seeds covers only 75%/);
    match(alike, /The estimator of its atoms is recall/);
    deepEqual([mixed, alike].map((page) => page.includes("<th>estimator</th>")), [true, false]);
  },
);

longTest("report refuses what is no run or is damaged, and no command replaces a user's page or figure", async () => {
  using folder = scratch();
  const sweep = (out) => command(`sweep --rule hebbian --neurons 20 --loads 0.1,0.2 --out ${out}`, folder.path);
  await sweep("run");
  const changed = {
    page: ["report.html", "mine"],
    record: ["run.json", "{"],
    cut: ["summary.csv", "a,b\n1\n"],
    other: ["summary.csv", "a,b\n1,2\n"],
  };
  for (const [out, [file, text]] of Object.entries(changed)) {
    cpSync(folder.at("run"), folder.at(out), { recursive: true });
    folder.write(`${out}/${file}`, text);
  }
  for (const out of ["empty", "figure"]) mkdirSync(folder.at(out));
  folder.write("figure/summary.png", "mine");
  const { code, stderr } = await sweep("figure");
  deepEqual([code, existsSync(folder.at("figure/summary.csv"))], [0, true]);
  match(stderr, /The run has no figure. Cannot write .*summary.png/);

  const refusals = {
    "none": /no such folder/,
    "run/run.json": /it is a file/,
    "empty": /neither a run.json nor/,
    "page": /report.html: a file of that name is there/,
    "figure": /summary.png: a file of that name is there/,
    "record": /run.json is damaged/,
    "cut": /line 2 has 1 cells/,
    "other": /Cannot draw .*summary.csv. Cannot plot: it takes a summary/,
  };
  for (const [path, cause] of Object.entries(refusals)) {
    const { code, stderr } = await command(`report ${path}`, folder.path);
    deepEqual([code, stderr.trim().split("\n").length], [2, 1], path);
    match(stderr, cause);
  }
  for (const path of ["page/report.html", "figure/summary.png"]) equal(Deno.readTextFileSync(folder.at(path)), "mine");
});

longTest(
  "a report's panels have titles and the unusual parameters, its atoms one scale, and rounding is 0",
  async () => {
    using folder = scratch();
    const flags =
      "--rule hebbian,storkey,mpf,gardner,descent-l2 --neurons 20 --loads 0.2,0.8 --bias 0.4 --mask 0 --workers 1";
    await command(`sweep ${flags} --no-figure --out run`, folder.path);
    await command("report run", folder.path);
    const panels = readJson(folder.at("run/summary.vl.json")).concat;
    deepEqual(panels.slice(0, 2).map(({ title }) => title.text.slice(2)), [
      "Recall of the stored patterns",
      "Control: recall of unseen patterns",
    ]);
    ok(
      panels.length === 9 &&
        panels.every(({ title }) => !title.text.includes("_") && title.subtitle.includes("bias\u00a00.4")),
    );
    equal(new Set(panels.slice(4).map(({ layer }) => `${layer[1].encoding.y.scale.domain}`)).size, 1);
    const page = Deno.readTextFileSync(folder.at("run/report.html"));
    deepEqual([Deno.readTextFileSync(folder.at("run/summary.csv")), page].map((text) => /\de-1[5-9]\b/.test(text)), [
      true,
      false,
    ]);
    ok(!page.includes('class="doubt"'));

    await command("sweep --rule hebbian --bias 0.005 --loads 0.1 --no-figure --out sparse", folder.path);
    await command("report sparse", folder.path);
    match(Deno.readTextFileSync(folder.at("sparse/report.html")), /class="doubt">1 of 1 conditions are trivial/);
  },
);

longTest("a curve of capacities marks each point that is not measured", async () => {
  using folder = scratch();
  await command("capacity --rule hebbian --bias 0.005,0.3,0.5 --to 0.1 --seeds 3 --workers 1 --out run", folder.path);
  const [{ layer }] = readJson(folder.at("run/capacity.vl.json")).concat;
  const marked = layer.flatMap(({ data }) => data?.values ?? []).filter(({ remark }) => remark);
  deepEqual(marked.map(({ x, remark }) => `${x} ${remark}`), ["0.005 trivial", "0.5 lower-bound"]);
  ok(textsOf(Deno.readTextFileSync(folder.at("run/capacity.svg"))).includes("lower-bound"));
});
