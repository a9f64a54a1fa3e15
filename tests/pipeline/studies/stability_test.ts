import { deepEqual, equal, ok, rejects, throws } from "node:assert/strict";
import { grid, seeds, stability, stabilityAreas, STANDARD_PIPELINE, sweep } from "hopflow";
import { map } from "rxjs";
import { keepWorkers } from "../../../pipeline/executors/pool.ts";
import { close } from "../../support/close.ts";
import { readCsv, scratch } from "../../support/files.ts";
import { longTest } from "../../support/programs.ts";
import { collect } from "../../support/trials.ts";

keepWorkers();

Deno.test("the summary has f_max at each load, and the area under each seed's curve", async () => {
  using folder = scratch();
  const line = map((trial) => ({ ...trial, f_max: (trial.seed + 1) * (1 - trial.load) / 8 }));
  await collect(stability(grid({ load: [1, 0.25, 0.5], seed: seeds(3) }), line, { out: folder.path }));
  deepEqual(
    readCsv(folder.at("summary.csv")).map(({ load, metric, median, seeds }) => [load, metric, Number(median), seeds]),
    [
      ["1", "f_max", 0, "3"],
      ["0.25", "f_max", 0.1875, "3"],
      ["0.5", "f_max", 0.125, "3"],
      ["", "area", 0.75 * 0.1875 / 2, "3"],
    ],
  );
  equal(readCsv(folder.at("stability.csv")).length, 9);
});

Deno.test("a curve that lacks a load, or has only one, has no area", () => {
  const rows = [["a", 0, 1], ["a", 0, 2], ["a", 0, 3], ["a", 1, 1], ["a", 1, 3], ["b", 0, 1]];
  const areas = stabilityAreas(rows.map(([rule, seed, load]) => ({ rule, seed, load, f_max: 0.5 })));
  deepEqual(areas.map(({ rule, seed, area }) => [rule, seed, area]), [["a", 0, 1]]);
});

longTest("redundancy's f_max falls with the load, and is the last flips that a sweep finds stored", async () => {
  const axes = { rule: "redundancy", epochs: 1000 };
  const [light, middle, heavy] = (await collect(stability(grid({ ...axes, load: [0.2, 0.5, 0.9] })))).map((row) =>
    row.f_max
  );
  ok(light > middle && middle > heavy);
  close(heavy, 0, 0.02);
  const rows = await collect(sweep(grid({ ...axes, load: 0.2, flips: [light, light + 0.0101] })));
  deepEqual(rows.map(({ accuracy_cos }) => accuracy_cos >= 0.95), [true, false]);
});

Deno.test("stability refuses early stopping, and says what a pipeline without f_max lacks", async () => {
  throws(() => stability(grid({ stop_when_stored: true })), /after all epochs/);
  await rejects(collect(stability(grid({ rule: "hebbian" }), STANDARD_PIPELINE)), /add measureStability\(\)/);
});
