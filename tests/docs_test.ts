import { deepEqual, equal, match, ok } from "node:assert/strict";
import { cpSync, existsSync } from "node:fs";
import { dirname, join } from "node:path";
import * as hopflow from "hopflow";
import { LIMITS } from "../datasets/limits.ts";
import { AXIS_FLAGS, flagName } from "../pipeline/cli/flags.ts";
import { EFFORT } from "../pipeline/optimize/effort.ts";
import { PARAMETERS } from "../stages/parameters.ts";
import { close } from "./support/close.ts";
import { marksOf } from "./support/figures.ts";
import { fixturePath, namesIn, readCsv, ROOT, scratch } from "./support/files.ts";
import { CONFIG, finished, start, task } from "./support/processes.ts";

const PAGES = ["README.md", ...namesIn(join(ROOT, "docs")).map((name) => `docs/${name}`)];
const textOf = (page) => Deno.readTextFileSync(join(ROOT, page));
const blocksOf = (page, language) =>
  [...textOf(page).matchAll(new RegExp("^```" + language + "\n([^]*?)^```", "gm"))].map(([, code]) => code);

/** A `deno` that finds the project from anywhere, cuts its tasks short, and does not start these tests again. */
const SHELL = `set -eo pipefail
deno() {
  case "$1 $2" in
    "task test") ;;
    "task bench") "$DENO" task -q --config "$CONFIG" bench --epochs 1 --neurons 20 --trials 10 ;;
    "task reproduce") "$DENO" task -q --config "$CONFIG" $(echo "\${@:2}" | sed 's/ all/ redundancy/; s/ --full//') --scale tiny ;;
    "task pid" | "task store" | "task recall" | "task report") "$DENO" task -q --config "$CONFIG" "\${@:2}" ;;
    "task optimize") "$DENO" task -q --config "$CONFIG" "\${@:2}" --epochs 5 --seeds 1 --generations 1 --step 0.5 --validation-seeds 1 ;;
    "task "*) "$DENO" task -q --config "$CONFIG" "\${@:2}" --epochs 5 --seeds 1 --no-figure ;;
    *) "$DENO" "$@" ;;
  esac
}
`;

async function runShell(commands, folder) {
  const script = SHELL + commands.replaceAll("path/to/hopflow/", ROOT);
  const result = await finished(start("bash", ["-c", script], folder.path, { DENO: Deno.execPath(), CONFIG }));
  equal(result.code, 0, `${commands}\n${result.stderr}`);
  return result.stdout;
}

/** Writes the page's programs under the names in their first lines, and checks their types. */
async function writePrograms(page, folder) {
  const names = blocksOf(page, "ts").map((code) => folder.write(/^\/\/ (\w+\.ts)\n/.exec(code)[1], code));
  if (names.length > 0) await runShell(`deno check --config "$CONFIG" ${names.join(" ")}`, folder);
}

/** What the examples of a page must have given. */
const RESULTS = {
  async "README.md"(folder, stdout) {
    match(stdout, /^1,1,1,1,1,0,0,0,0,0$/m);
    match(
      await runShell('deno run -A --config "$CONFIG" first_experiment.ts', folder),
      /redundancy\W+0\.5\W+accuracy_cos\W+1 /,
    );
  },
  "docs/pid.md"(_, stdout) {
    deepEqual([stdout], blocksOf("docs/pid.md", "csv"));
  },
  async "docs/patterns.md"(folder, stdout) {
    deepEqual([stdout], blocksOf("docs/patterns.md", "csv"));
    const table = textOf("docs/patterns.md").replace(/ +/g, " ");
    const rows = (await runShell('deno run -A --config "$CONFIG" digits.ts', folder)).trim().split("\n");
    deepEqual([rows.length, rows.filter((row) => !table.includes(`| ${row} |`))], [6, []]);
  },
  async "docs/figures.md"(folder) {
    await runShell('deno run -A --config "$CONFIG" my_figures.ts', folder);
    ok(existsSync(folder.at("outputs/loads/report.html")));
    // Two sizes in the first panel, and two atoms in the second.
    equal(marksOf(Deno.readTextFileSync(folder.at("outputs/hebb/recall.svg")), "line").length, 4);
  },
  async "docs/inspecting.md"(folder) {
    match(await runShell('deno run -A --config "$CONFIG" descent.ts', folder), /^[#.]{60} 0.50 \S+\n[^]* 1.00 -\d+\n$/);
    const runs = namesIn(folder.at("outputs"));
    equal(runs.filter((run) => existsSync(folder.at("outputs", run, "training.csv"))).length, 1);
    const rows = runs.flatMap((run) => readCsv(folder.at("outputs", run, "trials.csv"))).filter((row) =>
      row.hebbian_red
    );
    close(rows.map(({ red }) => Number(red)), [0, 1, 2].map((k) => Number(rows[k].hebbian_red)), 0.05);
  },
  "docs/pipelines.md"(folder, stdout) {
    match(stdout, /hebbian/);
    ok(existsSync(folder.at("outputs/mine/by_load.parquet")));
    const rows = namesIn(folder.at("outputs")).flatMap((run) => readCsv(folder.at("outputs", run, "trials.csv")));
    equal(rows.find(({ rule, symmetry }) => rule === "hebbian" && symmetry).symmetry, "1");
    const accuracy = (name, load) => Number(rows.find((row) => row.rule === name && row.load === load).accuracy_cos);
    // Clipped Hebbian weights hold about 0.1 patterns per neuron.
    ok(accuracy("clipped", "0.05") >= 0.95 && accuracy("clipped", "1") < 0.95);
    ok(accuracy("perceptron", "0.05") >= 0.95);
  },
};

for (const page of PAGES.filter((page) => /^```(sh|ts|json)$/m.test(textOf(page)))) {
  Deno.test(`the examples of ${page} run`, async () => {
    using folder = scratch();
    await writePrograms(page, folder);
    const configs = blocksOf(page, "json").map((json, k) =>
      `deno task sweep --config ${folder.write(`${k}.json`, json)}\n`
    );
    const stdout = await runShell([...blocksOf(page, "sh"), ...configs].join(""), folder);
    await RESULTS[page]?.(folder, stdout);
  });
}

for (const command of ["sweep", "capacity", "stability", "optimize"]) {
  Deno.test(`the examples of ${command} --help run`, async () => {
    using folder = scratch();
    const examples = (await task(`${command} --help`, folder.path)).stdout.match(/^ {2}deno task .*$/gm);
    await runShell(examples.join("\n"), folder);
    equal(namesIn(folder.at("outputs")).length, examples.length);
  });
}

Deno.test("the examples of reproduce --help and report --help run", async () => {
  using folder = scratch();
  const examples = async (name) => (await task(`${name} --help`, folder.path)).stdout.match(/^ {2}deno task .*$/gm);
  const commands = [
    ...await examples("reproduce"),
    "deno task sweep --loads 1 --out outputs/mine",
    ...await examples("report"),
  ];
  match(await runShell(commands.join("\n"), folder), /^landscape /m);
  deepEqual(namesIn(folder.at("outputs")).map((run) => existsSync(folder.at("outputs", run, "report.html"))), [
    true,
    true,
  ]);
});

Deno.test("the examples of pid --help run", async () => {
  using folder = scratch();
  folder.write("table.csv", "r,t,y\n0,0,0\n1,1,1\n");
  const examples = (await task("pid --help", folder.path)).stdout.match(/^ {2}deno task .*$/gm);
  equal((await runShell(examples.join("\n"), folder)).match(/^\w+,1,0,0,0,0$/gm).length, 1 + 5);
});

Deno.test("the examples of store --help and recall --help run", async () => {
  using folder = scratch();
  cpSync(fixturePath("formats/png_L"), folder.at("images"), { recursive: true });
  for (const name of ["patterns.csv", "cues.csv"]) cpSync(fixturePath("formats/pandas.csv"), folder.at(name));
  for (const command of ["store", "recall"]) {
    await runShell(
      (await task(`${command} --help`, folder.path)).stdout.match(/^ {2}deno task .*$/gm).join("\n"),
      folder,
    );
  }
  deepEqual(
    readCsv(folder.at("report.csv")),
    readCsv(folder.at("recalled/recall.csv")).map((row) => ({ ...row, cue_label: "" })),
  );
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
    `"$DENO" task -q --config "$CONFIG" bench --only epoch --epochs 1 --neurons 10 --baseline "sh baseline.sh"`;
  // It takes as many seconds as there are patterns, and as many MiB as there are neurons.
  folder.write("baseline.sh", 'echo "{\\"epoch_ms\\": ${4}000, \\"peak_kb\\": $(($2 * 1024))}"');
  const stdout = await runShell(bench, folder);
  const [own, ratio] = [/10 +soft +hopflow +(\S+)/, /10 +soft +baseline +16000.000 +(\S+) +10$/m].map((line) =>
    Number(line.exec(stdout)[1])
  );
  equal(Math.round(own * ratio / 160), 100);
});

Deno.test("the tables of parameters and of a search's size are those of the schemas", () => {
  const rows = textOf("docs/commands.md").replace(/ +/g, " ").split("\n");
  const expected = Object.entries(PARAMETERS).map(([name, schema]) => {
    const flag = AXIS_FLAGS.find(({ parameter }) => parameter === name)?.name ?? name;
    const [{ message }] = schema.safeParse(null).error.issues;
    return `| \`${name}\` | \`--${flag}\` | ${schema.parse(undefined)} | ${schema.description} | ${message} |`;
  });
  for (const [name, schema] of Object.entries(EFFORT)) {
    expected.push(`| \`--${flagName(name)}\` | ${schema.parse(undefined)} | ${schema.description} |`);
  }
  deepEqual(expected.filter((row) => !rows.includes(row)), []);
});

Deno.test("the manual names every export, and its links lead somewhere", () => {
  const manual = PAGES.map(textOf).join("\n");
  deepEqual(Object.keys(hopflow).filter((name) => !new RegExp(`\\b${name}\\b`).test(manual)), []);
  const targets = PAGES.flatMap((page) =>
    [...textOf(page).matchAll(/\]\((?!https:)([^)#]+)/g)].map(([, to]) => join(ROOT, dirname(page), to))
  );
  deepEqual(targets.filter((path) => !existsSync(path)), []);
});
