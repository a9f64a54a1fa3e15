// The examples that take a run into another program, each against what hopflow itself makes of the same run.

import { deepEqual, equal } from "node:assert/strict";
import { DuckDBInstance } from "@duckdb/node-api";
import { parse } from "csv-parse/sync";
import { fixedPoints, readNetwork } from "hopflow";
import { close } from "./support/close.ts";
import { command } from "./support/commands.ts";
import { besideDocs, example, runBash } from "./support/docs.ts";
import { namesIn, readCsv } from "./support/files.ts";
import { longTest, onPath, slowPythonWith, slowTest } from "./support/programs.ts";

const TASKS = 'deno() { "$DENO" task -q --config "$CONFIG" "${@:2}" --workers 1 --no-figure; }\n';

/** A folder with the run that an example's first command makes, and the command after that. */
async function demo(name) {
  const folder = besideDocs(), [sweep, reader] = example(name).commands.split("\n");
  await command(`${sweep.slice("deno task".length).replace(/--stdout.*/, "")} --workers 1 --no-figure`, folder.path);
  return { ...folder, reader };
}

async function duckDb(folder) {
  const instance = await DuckDBInstance.create(undefined, { file_search_path: folder.path });
  const connection = await instance.connect();
  const rows = (await connection.runAndReadAll(example("medians.sql").code)).getRows();
  connection.closeSync();
  instance.closeSync();
  return rows;
}

/** The rows that the folder's reader prints, with this program in the place of the one that it names. */
const printedBy = async (program, folder) =>
  parse(await runBash(folder.reader.replace(/^\S+/, program), folder), { skip_empty_lines: true });

const [PANDAS, NUMPY] = ["pandas", "numpy"].map(slowPythonWith), R = onPath("Rscript");

/** For each tool: its example, whether it is there, and how it gives rows of a rule, a load and a median. */
const RECIPES = {
  DuckDB: ["medians.sql", true, duckDb],
  pandas: ["medians.py", PANDAS, async (folder) => (await printedBy(PANDAS, folder)).slice(1)],
  R: ["medians.r", R, async (folder) => (await printedBy(R, folder)).slice(1)],
  jq: [
    "medians.jq",
    onPath("jq"),
    async (folder) => parse(await runBash(TASKS + example("medians.jq").commands, folder)),
  ],
};

for (const [tool, [name, isThere, medians]] of Object.entries(RECIPES)) {
  slowTest({ [tool]: isThere }, `${tool} finds the medians of the summary`, async () => {
    using folder = await demo(name);
    const rows = (await medians(folder)).map((row) => row.map(String)).sort();
    const summary = readCsv(folder.at("outputs/demo/summary.csv")).filter(({ metric }) => metric === "accuracy_cos");
    deepEqual(rows.map(([rule, load]) => [rule, load]), summary.map(({ rule, load }) => [rule, load]));
    close(rows.map((row) => Number(row[2])), summary.map(({ median }) => Number(median)), 1e-14);
  });
}

slowTest({ NumPy: NUMPY }, "NumPy finds the fixed points of each network", async () => {
  using folder = await demo("networks.py");
  const rows = await printedBy(NUMPY, folder);
  const names = namesIn(folder.at("outputs/demo/networks"));
  equal(rows.length, 20);
  for (const [k, [rule, ...numbers]] of rows.entries()) {
    const stored = await readNetwork(folder.at("outputs/demo/networks", names[k])), { load, seed } = stored.trial;
    const share = fixedPoints(stored).filter(Boolean).length / stored.patterns.count;
    deepEqual([rule, ...numbers.map(Number)], [stored.rule, load, seed, share]);
  }
});

longTest("a script reads a run back, takes its means and compares its rules", async () => {
  using folder = await demo("look_back.ts");
  const stdout = await runBash(folder.reader.replace("run", 'run --config "$CONFIG"'), folder);
  const scores = readCsv(folder.at("outputs/demo/trials.csv")).map(({ accuracy_cos }) => Number(accuracy_cos));
  const gains = [0, 5].map((first) => scores.slice(first, first + 5).map((score, k) => scores[10 + first + k] - score));
  const mean = scores.slice(0, 5).reduce((sum, score) => sum + score) / 5;
  close(stdout.match(/-?[\d.]+/g).map(Number), [mean, ...gains.map((gain) => gain.sort((a, b) => a - b)[2])], 1e-9);
});
