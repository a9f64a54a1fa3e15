// The commands of the manual's pages and of --help.

import { deepEqual, equal, match, ok } from "node:assert/strict";
import { cpSync, existsSync } from "node:fs";
import { readNetwork } from "hopflow";
import { sweepCommand } from "../pipeline/cli/commands/sweep.ts";
import { command } from "./support/commands.ts";
import { besideDocs, blocksOf, PAGES, textOf } from "./support/docs.ts";
import { runExamples } from "./support/examples.ts";
import { fixturePath, namesIn, readCsv, readJson, scratch } from "./support/files.ts";
import { NEEDS_GPU } from "./support/kernels.ts";
import { longTest, onPath, slowTest } from "./support/programs.ts";
import { redisTest, startRedis } from "./support/redis.ts";

/** The server that the examples name. Tests put one of their own in its place. */
const REDIS = "redis://node1:6379";

const labelsIn = async (path) => (await readNetwork(path)).labels;

/** What the commands of a page must have given. If it has blocks of CSV, they must also have printed those. */
const RESULTS = {
  "README.md": (folder) =>
    equal(readCsv(folder.at("outputs", namesIn(folder.at("outputs"))[0], "trials.csv")).length, 40),
  "docs/guide/running.md"(folder) {
    deepEqual(readJson(folder.at("outputs/mine/run.json")).trials, { total: 6, reused: 4, failed: 0 });
    equal(
      namesIn(folder.at("outputs")).filter((run) => existsSync(folder.at("outputs", run, "training.csv"))).length,
      1,
    );
  },
  "docs/guide/extending.md": (_, stdout) => match(stdout, /0\.001\W+capacity[^]*index\.html/),
  "docs/guide/pid.md": (folder) => ok(existsSync(folder.at("parity.png"))),
  async "docs/guide/storing.md"(folder) {
    deepEqual(await labelsIn(folder.at("mnist.safetensors")), ["5", "0", "4"]);
    equal(readCsv(folder.at("bins.csv")).map(({ attractor }) => attractor).join(""), "012".repeat(6) + "0");
    deepEqual(readCsv(folder.at("clothes/recall.csv")).map(({ nearest, cosine }) => `${nearest} ${cosine}`), [
      "0 1",
      "1 1",
      "2 1",
    ]);
  },
  "docs/guide/figures.md"(folder) {
    const made = ["outputs/loads/report.html", "outputs/loads/summary.pdf", "methods.tex", "lecture/hopfield.html"];
    deepEqual(made.filter((name) => !existsSync(folder.at(name))), []);
  },
  "docs/guide/many-machines.md"(folder) {
    const rowCounts = namesIn(folder.at("outputs")).map((run) =>
      readCsv(folder.at("outputs", run, "trials.csv")).length
    );
    deepEqual(rowCounts.sort((a, b) => a - b), [2, 5, 10]);
  },
  async "docs/reference/files.md"(folder) {
    deepEqual(await labelsIn(folder.at("lists.safetensors")), ["up", "odd"]);
  },
};

// The tutorial has a test of its own, at its full size.
const WITH_COMMANDS = PAGES.filter((page) => /^```(sh|json)$/m.test(textOf(page)) && !page.endsWith("tutorial.md"));

Deno.test("every expected result has a page with commands", () => {
  deepEqual(Object.keys(RESULTS).filter((page) => !WITH_COMMANDS.includes(page)), []);
});

for (const page of WITH_COMMANDS) {
  // The benchmark starts a Redis of its own.
  const usesRedis = textOf(page).includes(REDIS) || page.endsWith("performance.md");
  const needs = {
    ...usesRedis && { "redis-server": onPath("redis-server") },
    ...blocksOf(page, "sh").join().includes("webgpu") && NEEDS_GPU,
  };
  slowTest(needs, `the examples of ${page} run`, async () => {
    using folder = besideDocs();
    await using redis = usesRedis ? await startRedis() : undefined;
    const configs = ["json", "yaml"].flatMap((form) =>
      blocksOf(page, form).map((text, k) => `deno task sweep --config ${folder.write(`${k}.${form}`, text)}\n`)
    );
    const stdout = await runExamples(
      [...blocksOf(page, "sh"), ...configs].join("").replaceAll(REDIS, redis?.url),
      folder,
    );
    const printed = blocksOf(page, "csv").join("");
    if (printed) equal(stdout, printed);
    await RESULTS[page]?.(folder, stdout);
  });
}

Deno.test("--help has its examples first, then the common flags, and each of the others under a heading", async () => {
  using folder = scratch();
  const sections = (await command("sweep --help", folder.path)).stdout.split("\n\n").slice(2);
  const flagsIn = (section) => section.match(/(?<=^ {2}--)[\w-]+/gm) ?? [];
  match(sections[0], /^Examples\n/);
  deepEqual(sections.slice(2, 4).map((section) => flagsIn(section).join(" ")), [
    "rule neurons loads epochs flips",
    "goal seeds seed patterns pipeline out config dry-run help",
  ]);
  deepEqual(sections.filter((section) => flagsIn(section).length > 9), []);
  deepEqual(sections.flatMap(flagsIn).sort(), sweepCommand.flags.map(({ name }) => name).sort());
});

for (const name of ["sweep", "capacity", "stability", "optimize"]) {
  longTest(`the examples of ${name} --help run`, async () => {
    using folder = scratch();
    const examples = (await command(`${name} --help`, folder.path)).stdout.match(/^ {2}deno task .*$/gm);
    await runExamples(examples.join("\n"), folder);
    equal(namesIn(folder.at("outputs")).length, examples.length);
  });
}

longTest("the examples of reproduce --help, report --help and compare --help run", async () => {
  using folder = scratch();
  const examples = async (name) => (await command(`${name} --help`, folder.path)).stdout.match(/^ {2}deno task .*$/gm);
  const commands = [
    ...await examples("reproduce"),
    "deno task sweep --loads 1 --out outputs/mine",
    ...await examples("report"),
    ...await examples("compare"),
  ];
  match(await runExamples(commands.join("\n"), folder), /^landscape /m);
  deepEqual(namesIn(folder.at("outputs")).map((run) => existsSync(folder.at("outputs", run, "report.html"))), [
    true,
    true,
  ]);
});

redisTest("the examples of worker --help and merge --help run", async () => {
  using folder = scratch();
  await using redis = await startRedis();
  const example = async (name) => (await command(`${name} --help`, folder.path)).stdout.match(/^ {2}deno task .*$/gm);
  const shards = [1, 2].map((k) => `deno task sweep --loads 1 --redis ${REDIS} --shard ${k}/2 --out shards/${k}`);
  const commands = [`${await example("worker")} &`, ...shards, ...await example("merge")];
  await runExamples(commands.join("\n").replaceAll(REDIS, redis.url), folder);
  equal(readCsv(folder.at("outputs/whole/trials.csv")).length, 2);
});

longTest("the examples of pid --help run", async () => {
  using folder = scratch();
  folder.write("table.csv", "r,t,y\n0,0,0\n1,1,1\n");
  folder.write("trials.csv", "rate,phase,choice\n0.1,0.7,0\n0.9,0.2,1\n");
  const examples = (await command("pid --help", folder.path)).stdout.match(/^ {2}deno task .*$/gm);
  equal((await runExamples(examples.join("\n"), folder)).match(/^\w+,(.,.,.,0.5,)?1,0,0,0,0\b/gm).length, 5 + 1 + 2);
  ok(existsSync(folder.at("lattice.png")));
});

longTest("the examples of store --help and recall --help run", async () => {
  using folder = scratch();
  cpSync(fixturePath("formats/png_L"), folder.at("images"), { recursive: true });
  for (const name of ["patterns.csv", "cues.csv", "spikes.csv"]) {
    cpSync(fixturePath("formats/pandas.csv"), folder.at(name));
  }
  for (const name of ["store", "recall"]) {
    await runExamples(
      (await command(`${name} --help`, folder.path)).stdout.match(/^ {2}deno task .*$/gm).join("\n"),
      folder,
    );
  }
  deepEqual(
    readCsv(folder.at("report.csv")),
    readCsv(folder.at("recalled/recall.csv")).map((row) => ({ ...row, cue_label: "" })),
  );
});

longTest("the benchmark sets a baseline's time against its own", async () => {
  using folder = scratch();
  const bench =
    `"$DENO" task -q --config "$CONFIG" bench --only epoch --epochs 1 --neurons 10 --rounds 1 --baseline "sh baseline.sh"`;
  // It takes as many seconds as there are patterns, and as many MiB as there are neurons.
  folder.write("baseline.sh", 'echo "{\\"epoch_ms\\": ${4}000, \\"peak_kb\\": $(($2 * 1024))}"');
  const stdout = await runExamples(bench, folder);
  const [own, ratio] = /10 +soft +wasm +(\S+)(?: +1.000){3} +(\S+)/.exec(stdout).slice(1).map(Number);
  match(stdout, /10 +soft +baseline +16000.000 .* 10$/m);
  equal(Math.round(own * ratio / 160), 100);
});
