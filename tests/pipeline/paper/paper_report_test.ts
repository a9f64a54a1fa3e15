import { deepEqual, equal, match, ok } from "node:assert/strict";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { EXPERIMENTS, PAST_THE_PAPER } from "../../../pipeline/paper/experiments/experiments.ts";
import { estimateText } from "../../../stages/results/display/estimate_text.ts";
import { command } from "../../support/commands.ts";
import { fixturePath, namesIn, readCsv, readJson, ROOT, scratch } from "../../support/files.ts";
import { longTest } from "../../support/programs.ts";

const PAPER = join(ROOT, "outputs/paper");

/** The tables of these experiments, without their figures. */
function copyTables(folder, names) {
  for (const name of names) {
    cpSync(join(PAPER, name), folder.at(name), {
      recursive: true,
      filter: (path) => !/\.(svg|png|vl\.json)$/.test(path),
    });
  }
}

longTest("the figures, scorecard and report in outputs/paper are those that its tables give", async () => {
  using folder = scratch();
  const names = EXPERIMENTS.map(({ name }) => name);
  copyTables(folder, names);
  equal((await command("report .", folder.path)).code, 0);
  const figures = names.flatMap((name) =>
    namesIn(folder.at(name)).filter((file) => file.endsWith(".svg")).map((file) => join(name, file))
  );
  const outdated = [...figures, "scorecard.csv", "report.html"]
    .filter((file) => Deno.readTextFileSync(folder.at(file)) !== Deno.readTextFileSync(join(PAPER, file)));
  deepEqual(outdated, [], "run: deno task report outputs/paper");
});

longTest("a verdict follows the table, and a table that is damaged is refused", async () => {
  using folder = scratch();
  copyTables(folder, ["redundancy"]);
  const table = Deno.readTextFileSync(folder.at("redundancy/capacity.csv"));
  const reportWith = (statistics) => {
    folder.write("redundancy/capacity.csv", table.replace(/^(redundancy,.*,capacity),.*$/m, `$1,${statistics}`));
    return command("report .", folder.path);
  };
  // The interval of 7 seeds covers 87%, and that of 8 seeds 93%.
  for (const [seeds, verdict, cause] of [[7, "undecided", ""], [8, "differs", "No cause is known."]]) {
    await reportWith(`1.5,1.4,1.6,1.45,1.55,${seeds},`);
    const [line] = readCsv(folder.at("scorecard.csv"));
    deepEqual([line.ours, line.seeds, line.verdict, line.cause], ["1.5", `${seeds}`, verdict, cause]);
  }
  const { code, stderr } = await reportWith("NA,1.4,1.6,1.45,1.55,7,");
  equal(code, 2);
  match(stderr, /^Cannot read the tables in redundancy. Cannot use column median: its row 2 holds no number\n$/);
});

Deno.test("the paper's main results are kept at its sizes, with 20 seeds", () => {
  const main = [
    "hebbian-profile",
    "redundancy",
    "classical-goals",
    "optimized-goals",
    "comparison",
    "correlation",
    "ablation",
  ];
  for (const name of main) {
    const tables = namesIn(join(PAPER, name)).filter((file) => file.endsWith(".csv") && file !== "searches.csv");
    const rows = tables.flatMap((file) => readCsv(join(PAPER, name, file)));
    const size = name === "hebbian-profile" ? "500" : "100";
    ok(
      rows.length > 0 &&
        rows.every(({ neurons, epochs, seeds }) => neurons === size && seeds === "20" && ["5000", ""].includes(epochs)),
      name,
    );
  }
});

Deno.test("every estimate in the outlook is one of the kept experiments'", () => {
  const tables = PAST_THE_PAPER.flatMap(({ name }) =>
    namesIn(join(PAPER, name)).filter((file) => file.endsWith(".csv")).map((file) => readCsv(join(PAPER, name, file)))
  );
  const kept = new Set(
    tables.flat().map((row) =>
      estimateText({ value: +(row.median ?? row.mean), low: +row.ci_low, high: +row.ci_high })
    ),
  );
  const stated = Deno.readTextFileSync(join(ROOT, "docs/findings/outlook.md")).replace(/\s+/g, " ").match(
    /\S+ \[\S+, \S+\d\]/g,
  );
  ok(stated.length > 40);
  const isKept = (text) => {
    const [value, low, high] = text.match(/-?[\d.]+/g).map(Number);
    return kept.has(estimateText({ value, low, high }));
  };
  deepEqual(stated.filter((text) => !isKept(text)), []);
});

Deno.test("the report has the experiments that go past the paper under a heading of their own", () => {
  const page = Deno.readTextFileSync(join(PAPER, "report.html"));
  const [before, after] = page.split('<h2 id="experiments">')[1].split("<h3>Past the paper</h3>").map((part) =>
    [...part.matchAll(/<section id="(.+?)"/g)].map(([, name]) => name)
  );
  deepEqual(after, [
    "beyond",
    "dense",
    "hidden",
    "images",
    "online",
    "curiosity",
    "bounds",
    "measures",
    "context",
    "codes",
    "phases",
    "generalisation",
  ]);
  equal(before.length, EXPERIMENTS.length - after.length);
});

Deno.test("the scorecard has each claim once", () => {
  const claims = readCsv(join(PAPER, "scorecard.csv")).map(({ claim }) => claim);
  deepEqual(claims, [...new Set(claims)]);
});

Deno.test("every line of the kept scorecard has a verdict, and the manual has the cause of each that differs", () => {
  const lines = readCsv(join(PAPER, "scorecard.csv"));
  deepEqual(new Set(lines.map(({ verdict }) => verdict)), new Set(["agrees", "differs"]));
  const [, explained] = Deno.readTextFileSync(join(ROOT, "docs/findings/paper.md")).split("## Where they differ");
  equal(explained.match(/^\*\*/gm).length, lines.filter(({ verdict }) => verdict === "differs").length);
  const counted = (verdict) => lines.filter((line) => line.source === "paper" && line.verdict === verdict).length;
  const readme = Deno.readTextFileSync(join(ROOT, "README.md")).replace(/\s+/g, " ");
  ok(readme.includes(`${counted("agrees")} agree and ${counted("differs")} differ`));
});

for (const format of [1, 2]) {
  longTest(`experiments' folders of format ${format} give their figures and their report`, async () => {
    using folder = scratch();
    cpSync(fixturePath(`version_${format}/experiments`), folder.path, { recursive: true });
    const { code, stderr } = await command("report .", folder.path);
    deepEqual([code, stderr.includes("Warning")], [0, false]);
    const figures = ["landscape", "scaling"].flatMap((name) => namesIn(folder.at(name))).filter((file) =>
      file.endsWith(".svg")
    );
    const later = format === 1 ? [] : ["drop.svg", "gains.svg"];
    deepEqual(figures.sort(), ["landscape.svg", "scaling.svg", "slices.svg", ...later].sort());
    ok(readJson(folder.at("scaling/scaling.vl.json")).concat.every(({ data }) => data.values.length > 0));
    equal(Deno.readTextFileSync(folder.at("report.html")).includes("first perfect checkpoint"), format === 2);
  });
}

Deno.test("the manual's scorecard is the report's", () => {
  const lines = Deno.readTextFileSync(join(ROOT, "docs/findings/paper.md")).replace(/ +/g, " ").replaceAll("**", "")
    .split(
      "\n",
    );
  const expected = readCsv(join(PAPER, "scorecard.csv")).map(({ claim, paper, ours, low, high, seeds, verdict }) => {
    const estimate = estimateText({ value: Number(ours), ...low && { low: Number(low), high: Number(high) } });
    return `| ${claim} | ${paper} | ${estimate} | ${seeds} | ${verdict} |`;
  });
  deepEqual(lines.filter((line) => / (agrees|differs|undecided|not measured) \|$/.test(line)), expected);
});
