// What the page of a run says of how far it can be trusted.

import { deepEqual, equal, match, ok } from "node:assert/strict";
import { existsSync } from "node:fs";
import { command, succeed } from "../../support/commands.ts";
import { readCsv, readJson, scratch } from "../../support/files.ts";
import { longTest } from "../../support/programs.ts";

const SWEEP = "sweep --rule hebbian,storkey --neurons 20 --workers 1 --out my-run";

const markupOf = (folder) => Deno.readTextFileSync(folder.at("my-run/report.html"));
const textOf = (markup) =>
  markup.replace(/<wbr>/g, "").replace(/<[^>]*>/g, " ").replaceAll("&#39;", "'").replace(/\s+/g, " ");

longTest("a page has its folder, its date and a row for each condition, and does not outlive its numbers", async () => {
  using folder = scratch();
  const before = Date.now() - 1000;
  await succeed(`${SWEEP} --loads 0.1:2:0.1 --no-figure`, folder);
  await succeed("report my-run", folder);
  const page = markupOf(folder), text = textOf(page);
  match(page, /<title>my-run: a run of hopflow sweep</);
  const written = Date.parse(/Written at (.*? UTC)/.exec(text)[1]);
  ok(written >= before && written <= Date.now());
  match(text, /Status: complete . 120 trials finished. The command that makes this run: deno task sweep/);
  match(text, / load 0.1 to 2 in steps of 0.1 α, the patterns per neuron /);
  ok(!/[{}]|&#34;/.test(text.split("Settings")[1]), "no setting is raw JSON");

  const lines = page.split('id="summary"')[1].split("</section>")[0].match(/(?<=<tr>)<td>.*(?=<\/tr>)/g);
  const { median, ci_low, ci_high } = readCsv(folder.at("my-run/summary.csv")).findLast(({ metric }) =>
    metric === "accuracy_cos"
  );
  const [middle, low, high] = [median, ci_low, ci_high].map((value) => +Number(value).toFixed(3));
  equal(lines.length, 40);
  ok(textOf(lines[39]).startsWith(` storkey 20 40 2 ${middle} [${low}, ${high}]`), textOf(lines[39]));

  await succeed(`${SWEEP} --loads 0.1:2:0.1 --seeds 4 --no-figure`, folder);
  match(textOf(markupOf(folder)), /Status: out of date . The run was started again/);
  ok(!markupOf(folder).includes("complete"));
  await succeed(`${SWEEP} --loads 0.1:2:0.1 --seeds 5`, folder);
  match(textOf(markupOf(folder)), /Status: complete . 200 trials finished/);

  folder.write("my-run/report.html", "<p>Status: <strong>mine</strong></p>");
  await succeed(`${SWEEP} --loads 0.1`, folder);
  equal(markupOf(folder), "<p>Status: <strong>mine</strong></p>");
});

longTest("the page of a run that was killed, was stopped or is a shard says how much of it there is", async () => {
  using folder = scratch();
  await succeed(`${SWEEP} --loads 0.1,0.2 --no-figure`, folder);
  const record = readJson(folder.at("my-run/run.json"));
  // The record as a run of 10 seeds would have left it after these trials.
  const settings = { ...record.settings, seed: [...Array(10).keys()] };
  for (const [status, trials] of [["running", undefined], ["interrupted", record.trials]]) {
    folder.write("my-run/run.json", JSON.stringify({ ...record, settings, status, trials }));
    await succeed("report my-run", folder);
    const text = textOf(markupOf(folder));
    match(text, /12 of 40 trials finished. These results are partial./);
    equal(/or was killed: its journal last grew at [\d :-]+ UTC/.test(text), status === "running");
  }
  Deno.removeSync(folder.at("my-run"), { recursive: true });
  await succeed(`${SWEEP} --loads 0.1 --shard 1/2 --no-figure`, folder);
  await succeed("report my-run", folder);
  match(textOf(markupOf(folder)), /only the shard 1\/2 of a run. These results are partial./);
});

longTest("a scorecard says if it leaves out some of a run's capacities", async () => {
  using folder = scratch();
  await succeed("capacity --rule hebbian --neurons 20,30,100 --seeds 2 --workers 1 --no-figure --out my-run", folder);
  await succeed("report my-run", folder);
  match(textOf(markupOf(folder)), /It covers 1 of the run's 3 capacities/);
});

longTest(
  "report writes a PDF beside each figure, but over none of someone else's, and names a flag that it refuses",
  async () => {
    using folder = scratch();
    await succeed(`${SWEEP} --loads 0.1,0.2 --no-figure`, folder);
    const REFUSALS = {
      "--panels A": /--panels A: it applies to --pdf/,
      "--pdf 85mm": /--pdf 85mm: it takes one number/,
      "--pdf 5": /--pdf 5: it takes a number from 10/,
      "--pdf 85 --font-size 1": /--font-size 1: it takes a number from 3/,
      "--pdf 85 --label hebbian=Hebb": /the old text, a colon and the new text/,
      "--pdf 85 --only sumary": /did you mean summary\?/,
      "--pdf 85 --panels A --title a --title b": /no new my-run\/summary.pdf. Cannot use --title b/,
    };
    for (const [flags, cause] of Object.entries(REFUSALS)) {
      const { code, stderr } = await command(`report my-run ${flags}`, folder.path);
      deepEqual([code, cause.test(stderr), existsSync(folder.at("my-run/summary.pdf"))], [2, true, false], stderr);
    }
    for (const [mm, points] of [[85, "240.94"], [180, "510.23"]]) {
      const { stderr } = await succeed(
        `report my-run --pdf ${mm} --panels A,B --label hebbian:Hebb --no-small-print`,
        folder,
      );
      ok(
        !stderr.includes("Warning") &&
          Deno.readTextFileSync(folder.at("my-run/summary.pdf")).includes(`[0 0 ${points}`),
      );
    }
    folder.write("my-run/summary.pdf", "mine");
    equal((await command("report my-run --pdf 85", folder.path)).code, 2);
    equal(Deno.readTextFileSync(folder.at("my-run/summary.pdf")), "mine");
  },
);
