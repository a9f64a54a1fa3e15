import { LIMITS } from "../datasets/base/limits.ts";
import { INKS } from "../datasets/guesses/ink.ts";
import { AXIS_FLAGS, flagName } from "../pipeline/cli/flags/flags.ts";
import { EFFORT } from "../pipeline/studies/optimize/effort.ts";
import { parameterTable } from "../stages/learn/parameter_table.ts";
import { PARAMETERS } from "../stages/trial/parameters.ts";
import { close } from "./support/close.ts";
import { command } from "./support/commands.ts";
import { blocksOf, PAGES, runBash, textOf, writePrograms } from "./support/docs.ts";
import { runExamples } from "./support/examples.ts";
import { marksOf } from "./support/figures.ts";
import { fixturePath, namesIn, readCsv, readJson, ROOT, scratch } from "./support/files.ts";
import { NEEDS_GPU } from "./support/kernels.ts";
import { onPath, slowTest } from "./support/programs.ts";
import { redisTest, startRedis } from "./support/redis.ts";
import { deepEqual, equal, match, ok } from "node:assert/strict";
import { cpSync, existsSync } from "node:fs";
import { dirname, join } from "node:path";
import * as hopflow from "hopflow";

/** The server that the examples name. Tests put one of their own in its place. */
const REDIS = "redis://node1:6379";

/** Those that run whole experiments. */
const exampleTest = (name, test) => slowTest({}, name, test);

/** What the examples of a page must have given. */
const RESULTS = {
  async "README.md"(folder, stdout) {
    match(stdout, /^1,1,1,1,1,0,0,0,0,0$/m);
    match(
      await runExamples('deno run -RWE --config "$CONFIG" first_experiment.ts', folder),
      /redundancy\W+0\.5\W+accuracy_cos\W+1 /,
    );
  },
  "docs/runs.md"(folder) {
    deepEqual(readJson(folder.at("outputs/mine/run.json")).trials, { total: 6, reused: 4, failed: 0 });
  },
  async "docs/pid.md"(folder, stdout) {
    equal(stdout, blocksOf("docs/pid.md", "csv").join(""));
    await runExamples('deno run -RWE --config "$CONFIG" atoms.ts', folder);
    equal(readCsv(folder.at("atoms.csv")).length, 4 * 19);
    ok(["parity.png", "atoms.png"].every((name) => existsSync(folder.at(name))));
  },
  async "docs/files.md"(folder, stdout) {
    deepEqual([stdout], blocksOf("docs/files.md", "text"));
    const networks = await Promise.all(
      ["lists", "mnist"].map((name) => hopflow.readNetwork(folder.at(`${name}.safetensors`))),
    );
    deepEqual(networks.map(({ labels }) => labels), [["up", "odd"], ["5", "0", "4"]]);
    ok(textOf("docs/files.md").includes(`\`${INKS.trim()}\``));
  },
  "docs/patterns.md"(folder, stdout) {
    equal(stdout, blocksOf("docs/patterns.md", "csv").join(""));
    equal(readCsv(folder.at("bins.csv")).map(({ attractor }) => attractor).join(""), "012".repeat(6) + "0");
    deepEqual(readCsv(folder.at("clothes/recall.csv")).map(({ nearest, cosine }) => `${nearest} ${cosine}`), [
      "0 1",
      "1 1",
      "2 1",
    ]);
  },
  async "docs/figures.md"(folder) {
    await runExamples('deno run -RWE --config "$CONFIG" my_figures.ts', folder);
    await runExamples('deno run -RWE --config "$CONFIG" for_print.ts', folder);
    const made = ["outputs/loads/report.html", "outputs/loads/summary.pdf", "methods.tex", "recall.pdf", "recall.tex"];
    deepEqual(made.filter((name) => !existsSync(folder.at(name))), []);
    // Two sizes in the first panel, and two atoms in the second.
    equal(marksOf(Deno.readTextFileSync(folder.at("outputs/hebb/recall.svg")), "line").length, 4);
  },
  async "docs/inspecting.md"(folder) {
    match(
      await runExamples('deno run -RWE --config "$CONFIG" descent.ts', folder),
      /^[#.]{60} 0.50 \S+\n[^]* 1.00 -\d+\n$/,
    );
    const runs = namesIn(folder.at("outputs"));
    equal(runs.filter((run) => existsSync(folder.at("outputs", run, "training.csv"))).length, 1);
    const rows = runs.flatMap((run) => readCsv(folder.at("outputs", run, "trials.csv"))).filter((row) =>
      row.hebbian_red
    );
    close(rows.map(({ red }) => Number(red)), [0, 1, 2].map((k) => Number(rows[k].hebbian_red)), 0.05);
  },
  async "docs/neurons.md"(folder) {
    const rows = namesIn(folder.at("outputs")).flatMap((run) => readCsv(folder.at("outputs", run, "trials.csv")));
    const rowOf = (name) => rows.find(({ rule }) => rule === name);
    deepEqual(["saturating", "annealed", "mixed", "contextual"].map((name) => rowOf(name).gamma_red), [
      "1",
      "",
      "",
      "",
    ]);
    const [right, wrong] = rows.filter(({ rule }) => rule === "contextual").map(({ accuracy_cos }) => +accuracy_cos);
    ok(right > wrong && rowOf("contextual")["{1}{2}"] > 0, `${right} and ${wrong}`);
    const [first, last] = ["0", "99"].map((number) => rows.find(({ neuron }) => neuron === number));
    ok(+first.red > +last.red && +first.syn < +last.syn);
    match(await runExamples('deno run -RWE --config "$CONFIG" views.ts', folder), /\n50 (0\.9\d|1\.00)\n$/);
    match(await runExamples('deno run -RWE --config "$CONFIG" one_neuron.ts', folder), /"\{12\}": 0\.\d/);
  },
  "docs/online.md"(folder) {
    const rows = namesIn(folder.at("outputs")).flatMap((run) => readCsv(folder.at("outputs", run, "trials.csv")));
    ok(rows.some(({ rule, fixed_points }) => rule === "relaxation" && fixed_points === "1"));
    ok(rows.some(({ novelty_auc }) => novelty_auc === "1"));
    ok(rows.some(({ age, cosine }) => age === "0" && cosine === "1"));
  },
  "docs/many-machines.md"(folder) {
    const rowCounts = namesIn(folder.at("outputs")).map((run) =>
      readCsv(folder.at("outputs", run, "trials.csv")).length
    );
    deepEqual(rowCounts.sort((a, b) => a - b), [2, 5, 10]);
  },
  async "docs/pipelines.md"(folder, stdout) {
    match(
      await runExamples('deno run -RWE --config "$CONFIG" decays.ts', folder),
      /0\.001\W+capacity[^]*0\.1\W+capacity/,
    );
    match(stdout, /hebbian/);
    match(
      await runExamples('deno run -RWE --config "$CONFIG" follow.ts', folder),
      /^Warning: learning_rate[^]*4 of 4 trials/,
    );
    ok(existsSync(folder.at("outputs/mine/by_load.parquet")));
    const tableOf = (run) => run.startsWith("stability") ? "stability.csv" : "trials.csv";
    const rows = namesIn(folder.at("outputs")).flatMap((run) => readCsv(folder.at("outputs", run, tableOf(run))));
    ok(rows.some(({ rule, f_max, red }) => rule === "rectified" && f_max > 0 && red > 0.9));
    equal(rows.find(({ rule, symmetry }) => rule === "hebbian" && symmetry).symmetry, "1");
    const accuracy = (name, load) => Number(rows.find((row) => row.rule === name && row.load === load).accuracy_cos);
    // Clipped Hebbian weights hold about 0.1 patterns per neuron.
    ok(accuracy("clipped", "0.05") >= 0.95 && accuracy("clipped", "1") < 0.95);
    ok(accuracy("perceptron", "0.05") >= 0.95);
  },
};

const FASHION = "/usr/share/datasets/fashion-mnist";

slowTest(
  { "dataset-fashion-mnist": existsSync(FASHION) },
  "two epochs of the classifier beat its untrained layer",
  async () => {
    using folder = scratch();
    const script = `deno run -RE --config "$CONFIG" "${join(ROOT, "docs/classifier.ts")}" ${FASHION} 2`;
    const [untrained, trained, pixels] = (await runBash(script, folder)).match(/[\d.]+(?=%)/g).map(Number);
    ok(trained > untrained + 1, `${untrained}% and ${trained}%`);
    // NumPy's least squares gets this.
    close(pixels, 81.1, 0.1);
  },
);

// The tutorial has a test of its own, at its full size.
for (const page of PAGES.filter((page) => /^```(sh|json)$/m.test(textOf(page)) && page !== "docs/tutorial.md")) {
  // The benchmark starts a Redis of its own.
  const usesRedis = textOf(page).includes(REDIS) || page === "docs/performance.md";
  const needs = {
    ...usesRedis && { "redis-server": onPath("redis-server") },
    ...blocksOf(page, "sh").join().includes("webgpu") && NEEDS_GPU,
  };
  slowTest(needs, `the examples of ${page} run`, async () => {
    using folder = scratch();
    await using redis = usesRedis ? await startRedis() : undefined;
    writePrograms(page, folder);
    const configs = ["json", "yaml"].flatMap((form) =>
      blocksOf(page, form).map((text, k) => `deno task sweep --config ${folder.write(`${k}.${form}`, text)}\n`)
    );
    const stdout = await runExamples(
      [...blocksOf(page, "sh"), ...configs].join("").replaceAll(REDIS, redis?.url),
      folder,
    );
    await RESULTS[page]?.(folder, stdout);
  });
}

for (const name of ["sweep", "capacity", "stability", "optimize"]) {
  exampleTest(`the examples of ${name} --help run`, async () => {
    using folder = scratch();
    const examples = (await command(`${name} --help`, folder.path)).stdout.match(/^ {2}deno task .*$/gm);
    await runExamples(examples.join("\n"), folder);
    equal(namesIn(folder.at("outputs")).length, examples.length);
  });
}

exampleTest("the examples of reproduce --help, report --help and compare --help run", async () => {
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

Deno.test("the examples of pid --help run", async () => {
  using folder = scratch();
  folder.write("table.csv", "r,t,y\n0,0,0\n1,1,1\n");
  folder.write("trials.csv", "rate,phase,choice\n0.1,0.7,0\n0.9,0.2,1\n");
  const examples = (await command("pid --help", folder.path)).stdout.match(/^ {2}deno task .*$/gm);
  equal((await runExamples(examples.join("\n"), folder)).match(/^\w+,(.,.,.,0.5,)?1,0,0,0,0\b/gm).length, 5 + 1 + 2);
  ok(existsSync(folder.at("lattice.png")));
});

Deno.test("the examples of store --help and recall --help run", async () => {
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

exampleTest("the digits' table in docs/patterns.md is what its script gives", async () => {
  using folder = scratch();
  writePrograms("docs/patterns.md", folder);
  const table = textOf("docs/patterns.md").replace(/ +/g, " ");
  const rows = (await runExamples('deno run -RWE --config "$CONFIG" digits.ts', folder)).trim().split("\n");
  deepEqual([rows.length, rows.filter((row) => !table.includes(`| ${row} |`))], [10, []]);
});

Deno.test("the limits are those of the code", () => {
  const limits = textOf("docs/commands.md").split("## Limits")[1].replaceAll(",", "").replace("10⁸", 1e8);
  const stated = (name, value) =>
    new RegExp(` ${name.endsWith("Bytes") ? `${value / 2 ** 20} MiB` : value}\\b`).test(limits);
  deepEqual(Object.entries(LIMITS).filter(([name, value]) => !stated(name, value)), []);
});

Deno.test("the benchmark sets a baseline's time against its own", async () => {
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

Deno.test("the tables of parameters and of a search's size are those of the schemas", () => {
  const rows = textOf("docs/commands.md").replace(/ +/g, " ").split("\n");
  const expected = Object.entries(PARAMETERS).map(([name, schema]) => {
    const flag = AXIS_FLAGS.find(({ parameter }) => parameter === name)?.name ?? name;
    const [{ message }] = schema.safeParse(null).error.issues;
    return `| \`${name}\` | \`--${flag}\` | ${schema.parse(undefined)} | ${schema.description} | ${
      message.replace("it takes ", "")
    } |`;
  });
  for (const { name, schema } of parameterTable().filter(({ owner }) => owner !== "trial")) {
    const [{ message }] = schema.safeParse(null).error.issues;
    expected.push(
      `| \`${name}\` | \`--${flagName(name)}\` | ${schema.parse(undefined) ?? "none"} | ${schema.description} | ${
        message.replace("it takes ", "")
      } |`,
    );
  }
  for (const [name, schema] of Object.entries(EFFORT)) {
    expected.push(`| \`--${flagName(name)}\` | ${schema.parse(undefined)} | ${schema.description} |`);
  }
  deepEqual(expected.filter((row) => !rows.includes(row)), []);
});

Deno.test("the manual names every function, and the reference has a text for every export", async () => {
  const manual = PAGES.map(textOf).join("\n");
  deepEqual(Object.keys(hopflow).filter((name) => !new RegExp(`\\b${name}\\b`).test(manual)), []);
  const [{ symbols }] = Object.values(JSON.parse(await runBash("deno doc -q --json mod.ts", { path: ROOT })).nodes);
  ok(symbols.length > Object.keys(hopflow).length);
  deepEqual(
    symbols.filter(({ declarations }) => !declarations.some(({ jsDoc }) => jsDoc?.doc)).map(({ name }) => name),
    [],
  );
});

Deno.test("every type in a public signature is exported, unless it is a library's", async () => {
  const report = await runBash("deno doc --lint mod.ts 2>&1 || true", { path: ROOT });
  const missing = new Set(report.match(/(?<=private type ')\w+/g));
  const ofLibraries = [
    "MonoTypeOperatorFunction",
    "Observable",
    "OperatorFunction",
    "TopLevelSpec",
    "ZodType",
    "output",
  ];
  deepEqual(missing, new Set(ofLibraries));
});

Deno.test("each link of the manual leads to a file, and to a heading in it", () => {
  const anchorsOf = (page) =>
    textOf(page).match(/(?<=^#+ ).*/gm).map((heading) =>
      heading.toLowerCase().replace(/[^\w -]/g, "").replaceAll(" ", "-")
    );
  const broken = PAGES.flatMap((page) =>
    [...textOf(page).matchAll(/\]\((?!https:)([^)#]*)#?([^)]*)\)/g)].filter(([, to, anchor]) => {
      const target = to ? join(dirname(page), to) : page;
      return !existsSync(join(ROOT, target)) || anchor && !anchorsOf(target).includes(anchor);
    }).map(([link]) => `${page} ${link}`)
  );
  deepEqual(broken, []);
});
