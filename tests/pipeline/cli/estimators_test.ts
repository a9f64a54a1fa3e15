import { deepEqual, equal, match, notEqual, ok } from "node:assert/strict";
import { parse } from "csv-parse/sync";
import { from, map } from "rxjs";
import {
  createNetwork,
  curves,
  estimateNeuronPid,
  estimatePid,
  generatePatterns,
  grid,
  meanAtoms,
  readRun,
  summaryTable,
  sweep,
  toTable,
  train,
  trainNetwork,
} from "hopflow";
import { close } from "../../support/close.ts";
import { succeed } from "../../support/commands.ts";
import { linesAbove } from "../../support/figures.ts";
import { readCsv, scratch } from "../../support/files.ts";
import { longTest } from "../../support/programs.ts";
import { collect, patterned } from "../../support/trials.ts";
import { withWarnings } from "../../support/warnings.ts";

const SWEEP = "sweep --rule hebbian,redundancy --neurons 40 --loads 3 --epochs 300 --seeds 5 --workers 1 --no-figure";
const ofRed = (rows) => rows.filter(({ metric }) => metric === "red");

async function gainInRed(out, folder) {
  const { stdout, stderr } = await succeed(`compare ${out} --against hebbian`, folder);
  return { ...ofRed(parse(stdout, { columns: true }))[0], stderr };
}

longTest("atoms say their estimator, and nothing sets two kinds side by side unsaid", async () => {
  using folder = scratch();
  match(
    (await succeed(`${SWEEP} --out own`, folder)).stderr,
    /two estimators[^]*recall for hebbian;\s+training\s+for\s+redundancy/,
  );
  const summary = readCsv(folder.at("own/summary.csv"));
  deepEqual(ofRed(summary).map(({ estimator }) => estimator), ["recall", "training"]);
  equal(summary.find(({ metric }) => metric === "accuracy_cos").estimator, "");
  const unlike = await gainInRed("own", folder);
  equal(unlike.estimator, "mixed");
  match(unlike.stderr, /Warning: the atoms of the rule redundancy are from another estimator.*--atoms-from recall/);

  const tables = await readRun(folder.at("own")), subtitle = (options) => linesAbove(curves(tables.summary, options));
  match(subtitle({ y: "red", color: "rule" }), /\nestimator: recall for hebbian; training for redundancy$/);
  match(subtitle({ y: ["red", "syn"], where: { rule: "hebbian" } }), /\nestimator: recall$/);
  ok(!subtitle({ y: "accuracy_cos", color: "rule" }).includes("estimator"));
  const { value, warnings } = await withWarnings(() =>
    summaryTable(tables.trials.objects(), { by: ["load"], metrics: ["red"] })
  );
  deepEqual([value.get("estimator"), warnings.length], ["mixed", 1]);

  ok(
    !/estimator\b|Warning/.test(
      (await succeed(`${SWEEP} --atoms-from recall --out alike`, folder)).stderr.replace(/Saved.*/, ""),
    ),
  );
  const alike = await gainInRed("alike", folder);
  deepEqual([alike.estimator, alike.stderr.includes("Warning")], ["recall", false]);
  ok(unlike.difference - alike.difference > 0.2);
});

Deno.test("with atoms_from recall, a network and its copy have the same atoms", () => {
  for (const rule of ["redundancy", "online"]) {
    const [own, alike] = ["training", "recall"].map((atoms_from) => {
      const trial = trainNetwork(patterned({ rule, neurons: 30, load: 3, epochs: 50, atoms_from })),
        { weights } = trial.network;
      return [trial.network, createNetwork(30, (i, j) => weights[30 * i + j])].map((network) =>
        meanAtoms({ ...trial, network })
      );
    });
    notEqual(own[0].red, own[1].red);
    deepEqual(alike, [own[1], own[1]]);
  }
});

longTest("atoms_from leaves the goal of a trace as it is, and is said to have no effect on Hebb's rule", async () => {
  using folder = scratch();
  const { stderr } = await succeed(
    `${SWEEP.replace(/--epochs.*--seeds 5/, "--epochs 4 --seeds 1")} --atoms-from training,recall --trace --out .`,
    folder,
  );
  match(stderr, /atoms_from has no effect on the rule hebbian\./);
  const ends = readCsv(folder.at("training.csv")).filter(({ epoch }) => epoch === "4");
  deepEqual(ends.map(({ estimator }) => estimator), ["training", "recall"]);
  close(ends.map(({ goal }) => +goal), [+ends[0].red, +ends[0].red], 1e-12);
});

Deno.test("a user's column named estimator stays theirs, and each neuron's row says its own", async () => {
  const pipeline = (trial$) =>
    trial$.pipe(generatePatterns(), train(), map((trial) => ({ ...trial, estimator: "ridge" })), estimatePid());
  const trials = grid({ rule: "hebbian", neurons: 10 }), rows = await collect(sweep(trials, pipeline));
  deepEqual([rows[0].estimator, rows[0].atoms_estimator, toTable(rows).columnNames().at(-1)], [
    "ridge",
    "recall",
    "atoms_estimator",
  ]);
  const [neuron] = await collect(from(trials).pipe(generatePatterns(), train(), estimateNeuronPid()));
  equal(neuron.estimator, "recall");
});

Deno.test("trials from an older journal have an empty estimator, and compare still knows theirs by the rule", async () => {
  using folder = scratch();
  const line = `${SWEEP.replace("300", "3")} --out .`;
  await succeed(line, folder);
  const journal = Deno.readTextFileSync(folder.at("journal.ndjson"));
  folder.write("journal.ndjson", journal.replace(/,"estimator":"\w+"/g, "").replace(/"revision":\d+/g, '"revision":1'));
  match((await succeed(line, folder)).stderr, /10 of 10 trials were reused/);
  deepEqual(new Set(readCsv(folder.at("trials.csv")).map(({ estimator }) => estimator)), new Set([""]));
  equal((await gainInRed(".", folder)).estimator, "mixed");
});
