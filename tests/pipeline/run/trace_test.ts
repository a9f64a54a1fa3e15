import { deepEqual, equal, ok, rejects } from "node:assert/strict";
import { estimateNeuronPid, generatePatterns, grid, seeds, sweep, train } from "hopflow";
import { keepWorkers } from "../../../pipeline/executors/pool.ts";
import { close } from "../../support/close.ts";
import { namesIn, readCsv, scratch } from "../../support/files.ts";
import { longTest } from "../../support/programs.ts";
import { collect } from "../../support/trials.ts";

keepWorkers();

const SMALL = { neurons: 20, load: 1, epochs: 64 };

longTest("each row of training is what a trial of that many epochs gives, with its goal by sx", async () => {
  using folder = scratch();
  const axes = { ...SMALL, goal: { red: 1, res: -0.5 }, measure: "mmi" };
  await collect(sweep(grid({ ...axes, rule: "hebbian" }), undefined, { out: folder.path, trace: true }));
  const [hebbian, ...curve] = readCsv(folder.at("training.csv"));
  deepEqual([hebbian.epoch, hebbian.goal, curve[0].epoch, curve.at(-1).epoch], ["0", "", "1", "64"]);

  const epochs = curve.map(({ epoch }) => Number(epoch));
  const [reported, ascended] = await Promise.all(
    ["mmi", "sx"].map((measure) => collect(sweep(grid({ ...axes, epochs, measure })))),
  );
  const results = (row) =>
    ["red", "unq_r", "unq_t", "syn", "res", "accuracy_cos", "accuracy_threshold"].map((name) => Number(row[name]));
  deepEqual(curve.map(results), reported.map(results));
  close(curve.map(({ goal }) => Number(goal)), ascended.map(({ red, res }) => red - 0.5 * res), 1e-12);
  ok(Number(curve.at(-1).goal) > Number(curve[0].goal));
});

Deno.test("a trace can be read while training goes on, and outlasts a run that is stopped in it", async () => {
  using folder = scratch();
  const stop = new AbortController();
  let live;
  const onProgress = ({ workers: [activity] }) => {
    if (!(activity?.epoch > 100)) return;
    live ??= readCsv(folder.at("training.live.csv"));
    stop.abort();
  };
  await collect(
    sweep(grid({ ...SMALL, epochs: 1e9 }), undefined, {
      out: folder.path,
      trace: true,
      signal: stop.signal,
      onProgress,
    }),
  );
  deepEqual(live.map(({ epoch }) => epoch), ["1", "4", "19", "85"]);
  deepEqual(readCsv(folder.at("training.csv")).slice(0, 4), live);
  deepEqual(namesIn(folder.path), ["journal.ndjson", "run.json", "training.csv", "training.parquet"]);
});

Deno.test("a trace needs a folder", () =>
  rejects(collect(sweep(grid(SMALL), undefined, { trace: true })), /Cannot trace/));

Deno.test("rows for each neuron are summarised for each neuron, over the seeds", async () => {
  using folder = scratch();
  const pipeline = (trial$) => trial$.pipe(generatePatterns(), train(), estimateNeuronPid());
  await collect(sweep(grid({ ...SMALL, seed: seeds(3) }), pipeline, { out: folder.path, saveNetworks: true }));
  const summary = readCsv(folder.at("summary.csv"));
  deepEqual([summary.length, summary[5].neuron, summary[5].metric, summary[5].seeds], [20 * 5, "1", "red", "3"]);
  equal(namesIn(folder.at("networks")).length, 3);
});
