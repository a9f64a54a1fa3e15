import { deepEqual, equal, match, ok } from "node:assert/strict";
import { cpSync, existsSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { marksOf } from "./support/figures.ts";
import { namesIn, readCsv, readJson, ROOT, scratch } from "./support/files.ts";
import { CONFIG, finished, start } from "./support/processes.ts";
import { longTest, slowPythonWith, slowTest } from "./support/programs.ts";

const PYTHON = slowPythonWith("jupyter_client");

slowTest(
  { "jupyter-client": PYTHON },
  "the notebook runs in Deno's kernel, and shows progress, tables and a figure",
  async () => {
    using folder = scratch();
    for (const name of ["docs/examples", "kernels/deno-under-test"]) mkdirSync(folder.at(name), { recursive: true });
    const argv = [Deno.execPath(), "jupyter", "--kernel", "--conn", "{connection_file}"];
    folder.write(
      "kernels/deno-under-test/kernel.json",
      JSON.stringify({ argv, display_name: "Deno", language: "typescript" }),
    );
    // The kernel takes no --config, so the folder gets the project's imports.
    const { imports, unstable } = readJson(CONFIG);
    folder.write("deno.json", JSON.stringify({ imports: { ...imports, hopflow: join(ROOT, "mod.ts") }, unstable }));
    cpSync(join(ROOT, "deno.lock"), folder.at("deno.lock"));

    const args = [join(ROOT, "tests/support/run_notebook.py"), join(ROOT, "docs/examples/notebook.ipynb")];
    const { code, stdout, stderr } = await finished(
      start(PYTHON, args, folder.at("docs/examples"), { JUPYTER_PATH: folder.path }),
    );
    equal(code, 0, stderr);
    const cells = JSON.parse(stdout), shown = (cell, kind) => cell.findLast(({ type }) => type === kind).data;
    deepEqual(cells.flat().filter(({ type }) => type === "error"), []);

    const [, swept, drawn, compared, ...noisy] = cells;
    match(shown(swept, "update_display_data")["text/html"], /<progress value="120" max="120">.* 120\/120 trials/);
    equal(shown(swept, "execute_result")["text/html"].match(/<tr>/g).length, 1 + 6);
    equal(marksOf(shown(drawn, "execute_result")["image/svg+xml"], "line").length, 4);
    match(shown(compared, "execute_result")["text/html"], /<td>storkey<\/td>.*<td>capacity<\/td><td>0\.[23]\d*<\/td>/);
    deepEqual(noisy.map((cell) => /<td>hebbian<\/td><td>(.*?)</.exec(shown(cell, "execute_result")["text/html"])[1]), [
      "0.1",
      "0.3",
    ]);
    equal(readCsv(folder.at("outputs/notebook/noisy/earlier-1/trials.csv"))[0].flips, "0.1");
  },
);

longTest("a function that no script holds is never answered from a journal, and the earlier run is kept", async () => {
  using folder = scratch();
  const program = (score) =>
    `import { grid, sweep } from "hopflow"; import { map } from "rxjs"; const score = ${score};
     sweep(grid(), map((trial) => ({ ...trial, score })), { out: "run" }).subscribe((row) => console.log(row.score));`;
  for (const score of [1, 2]) {
    const { stdout, stderr } = await finished(
      start(Deno.execPath(), ["eval", "--config", CONFIG, program(score)], folder.path),
    );
    deepEqual([stdout, /All trials are done again/.test(stderr)], [`${score}\n`, score === 2]);
  }
  deepEqual(["run/earlier-1", "run"].map((name) => readCsv(folder.at(name, "trials.csv"))[0].score), ["1", "2"]);
  deepEqual(namesIn(folder.at("run/earlier-1")), namesIn(folder.at("run")).filter((name) => name !== "earlier-1"));
  ok(!existsSync(folder.at("run/earlier-2")));
});
