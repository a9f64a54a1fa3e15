import { deepEqual, equal, notDeepEqual, ok, rejects } from "node:assert/strict";
import { grid, optimize, seeds } from "hopflow";
import { map } from "rxjs";
import { keepWorkers } from "../../../../pipeline/executors/pool.ts";
import { parseGoal } from "../../../../stages/learn/ascent/goal.ts";
import { readCsv, readJson, scratch } from "../../../support/files.ts";
import { longTest } from "../../../support/programs.ts";
import { collect } from "../../../support/trials.ts";

keepWorkers();

const PEAK = { red: 0.6, unq_r: -0.6, unq_t: 0.6, syn: -0.6, res: 0.6 };

/** A landscape that is 2 at its peak, and 0 from well before the origin on. There, only the accuracy gives a hint. */
const landscape = map((trial) => {
  const distance = Math.hypot(...Object.entries(parseGoal(trial.rule)).map(([atom, gamma]) => gamma - PEAK[atom]));
  return { ...trial, accuracy_cos: trial.load <= 2 - 6 * distance ? 1 : 0.5 / (1 + distance) };
});

const SHORT = { generations: 2, population: 4, finalists: 1, validationSeeds: 2 };

Deno.test("a search climbs from a plain that stores nothing to the peak, and keeps every γ within ±1", async () => {
  const rows = await collect(optimize(grid({ rule: "red=0" }), landscape, { generations: 60, validationSeeds: 1 }));
  ok(rows.filter(({ generation }) => generation <= 1).every(({ capacity }) => capacity === 0));
  ok(rows.at(-1).validated_capacity >= 1.9);
  ok(rows.flatMap(({ rule }) => Object.values(parseGoal(rule))).every((gamma) => Math.abs(gamma) <= 1));
});

Deno.test("each search keeps to its own seed, and its best goals get linear scans on seeds that none used", async () => {
  using folder = scratch();
  const options = { generations: 3, population: 4, validationSeeds: 3, sigma: 0.1, out: folder.path };
  const progress = [];
  const start = grid({ goal: { ...PEAK, red: 0.3 }, seed: [4, 7] });
  await collect(
    optimize(start, landscape, { ...options, onProgress: ({ done, total }) => progress.push([done, total]) }),
  );
  deepEqual([progress.at(-1), readJson(folder.at("run.json")).status], [[38, 38], "complete"]);

  const searches = [...Map.groupBy(readCsv(folder.at("candidates.csv")), ({ seed }) => seed).values()];
  const scans = readCsv(folder.at("scans.csv"));
  for (const rows of searches) {
    equal(rows.map(({ generation }) => generation).join(""), "0111122223333");
    const finalists = rows.filter(({ validated_capacity }) => validated_capacity !== "");
    const best = (some) => some.map(({ capacity }) => Number(capacity)).sort((a, b) => b - a).slice(0, 2);
    deepEqual([finalists.length, best(finalists)], [2, best(rows)]);
    for (const { rule, capacity, validated_capacity } of finalists) {
      equal(validated_capacity, capacity);
      const own = scans.filter((scan) => scan.rule === rule).map(({ seed, search }) => `${seed} ${search}`);
      deepEqual(own, [`${rows[0].seed} bisection`, "8 linear", "9 linear", "10 linear"]);
    }
  }
  notDeepEqual(searches[0][1].rule, searches[1][1].rule);
});

longTest("a generation shares the workers, and gives the same rows on any number of them", async () => {
  let busiest = 0;
  const onProgress = ({ workers }) => busiest = Math.max(busiest, workers.filter(Boolean).length);
  const rowsOn = (workers) =>
    collect(
      optimize(grid({ rule: "red=1", neurons: 16, epochs: 10 }), undefined, {
        ...SHORT,
        step: 0.25,
        workers,
        onProgress,
      }),
    );
  const rows = await rowsOn(1);
  deepEqual([await rowsOn(3), busiest], [rows, 3]);
  ok(rows.every((row) => row.gamma_syn === parseGoal(row.rule).syn));
});

Deno.test("a goal whose trial throws is passed over, and the search goes on to its end", async () => {
  using folder = scratch();
  const touchy = map((trial) => {
    if (parseGoal(trial.rule).syn > 0) throw new Error("too much synergy");
    return { ...trial, accuracy_cos: 0 };
  });
  await rejects(collect(optimize(grid({ rule: "red=0" }), touchy, { ...SHORT, out: folder.path })), /too much synergy/);
  equal(readJson(folder.at("run.json")).status, "failed");
  equal(readCsv(folder.at("candidates.csv")).filter(({ seeds }) => seeds === "2").length, 1);
});

Deno.test("a search that is stopped saves the goals that it has tried", async () => {
  using folder = scratch();
  const stop = new AbortController();
  const onProgress = ({ done }) => done === 7 && stop.abort();
  const rows = await collect(
    optimize(grid({ rule: "red=0", seed: seeds(1) }), landscape, { out: folder.path, signal: stop.signal, onProgress }),
  );
  deepEqual([rows.length, readCsv(folder.at("candidates.csv")).length, readJson(folder.at("run.json")).status], [
    7,
    7,
    "interrupted",
  ]);
});
