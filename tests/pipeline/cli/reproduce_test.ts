import { deepEqual, equal, match, ok } from "node:assert/strict";
import { existsSync, mkdirSync } from "node:fs";
import { experimentNews } from "../../../pipeline/cli/terminal/experiment_news.ts";
import { EXPERIMENTS } from "../../../pipeline/paper/experiments/experiments.ts";
import { about } from "../../../pipeline/paper/score.ts";
import { command } from "../../support/commands.ts";
import { namesIn, readCsv, readJson, scratch } from "../../support/files.ts";
import { launch, until } from "../../support/processes.ts";
import { longTest } from "../../support/programs.ts";

Deno.test("without a name, reproduce lists the experiments with their cost, and writes nothing", async () => {
  using folder = scratch();
  const { code, stdout } = await command("reproduce", folder.path);
  equal(code, 0);
  for (const { name } of EXPERIMENTS) match(stdout, new RegExp(`^${name}( +\\d+ (s|min|h)){3} +\\w`, "m"));
  deepEqual(namesIn(folder.path), []);
});

longTest("a line that rests on few seeds is undecided, and no difference from the paper", async () => {
  using folder = scratch();
  const { stderr } = await command("reproduce hebbian-profile --workers 1 --out quick", folder.path);
  match(stderr, /hebbian-profile is done: 1 is undecided for want of seeds, 2 not measured/);
  deepEqual(readCsv(folder.at("quick/scorecard.csv")).map(({ verdict }) => verdict), [
    "undecided",
    "not measured",
    "not measured",
  ]);
  const news = (value, seeds) => experimentNews("some", [about("It", { value: 1 }, { value, seeds })]);
  deepEqual([news(2, 4), news(1, 7), news(2, 5), news(1, 8)], [
    "some is done: 1 is undecided for want of seeds\n",
    "some is done: 1 is undecided for want of seeds\n",
    "some is done: 1 differs\n  It: 2.00, and the paper has 1.00\n",
    "some is done: 1 agrees\n",
  ]);
});

longTest("an experiment that is interrupted or killed goes on where it was, to the same bytes", async () => {
  using folder = scratch();
  const line = (out) => `reproduce ablation --scale tiny --workers 1 --out ${out}`;
  const runs = () => existsSync(folder.at("cut/runs")) ? namesIn(folder.at("cut/runs")) : [];
  for (const [signal, after, status] of [["SIGINT", 2, 130], ["SIGKILL", 4, 137]]) {
    await using child = launch(line("cut"), folder.path);
    await until(() => runs().length >= after);
    equal((await child.kill(signal)).code, status);
    deepEqual(namesIn(folder.at("cut")), ["runs"]);
  }
  for (const out of ["cut", "whole"]) equal((await command(line(out), folder.path)).code, 0);
  const counts = runs().map((run) => readJson(folder.at("cut/runs", run, "run.json")).trials);
  ok(counts.filter(({ total, reused }) => reused === total).length >= 3);
  for (const file of ["ablation/capacity.csv", "ablation/ablation.svg", "scorecard.csv", "report.html"]) {
    deepEqual(Deno.readFileSync(folder.at("cut", file)), Deno.readFileSync(folder.at("whole", file)));
  }
});

longTest(
  "reproduce refuses bad input in one line, and replaces neither a user's files nor larger results",
  async () => {
    using folder = scratch();
    for (const path of ["notes/soft-binning", "page", "card", "run"]) mkdirSync(folder.at(path), { recursive: true });
    const own = ["notes/soft-binning/kernel.csv", "page/report.html", "card/scorecard.csv", "run/run.json", "file"];
    for (const path of own) folder.write(path, "mine");
    equal((await command("reproduce soft-binning --full --out full", folder.path)).code, 0);
    const refusals = {
      "redundnacy": /"redundnacy": did you mean redundancy\?/,
      "all --scale huge": /--scale huge: it takes one of tiny, quick, long, full/,
      "all --scale tiny --full": /--scale tiny: --full asks for another/,
      "all --workers 0": /--workers 0/,
      "soft-binning --out file": /--out file: Not a directory/,
      "soft-binning --out run": /--out run: it holds a run/,
      "soft-binning --out notes": /its soft-binning is not hopflow's/,
      "soft-binning --out page": /report.html: a file of that name is there/,
      "soft-binning --out card": /scorecard.csv: a file of that name is there/,
      "soft-binning --out full": /holds soft-binning at the scale full, which quick would replace/,
    };
    for (const [line, cause] of Object.entries(refusals)) {
      const { code, stderr } = await command(`reproduce ${line}`, folder.path);
      deepEqual([code, stderr.trim().split("\n").length], [2, 1], line);
      match(stderr, cause);
    }
    for (const path of own) equal(Deno.readTextFileSync(folder.at(path)), "mine");
    ok(!existsSync(folder.at("outputs")));
  },
);
