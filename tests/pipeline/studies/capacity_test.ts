import { deepEqual, equal, ok, rejects } from "node:assert/strict";
import fc from "fast-check";
import { capacity, grid, range, readDataset, seeds, STANDARD_PIPELINE } from "hopflow";
import { map } from "rxjs";
import { keepWorkers } from "../../../pipeline/executors/pool.ts";
import { readCsv, scratch } from "../../support/files.ts";
import { longTest } from "../../support/programs.ts";
import { collect, SEEDED } from "../../support/trials.ts";

keepWorkers();

/** Scans a pipeline whose accuracy is a given function of the trial. */
async function scan(axes, accuracy, options = {}) {
  const loads = [];
  const pipeline = map((trial) => ({ ...trial, accuracy_cos: accuracy(trial) }));
  const scans = await collect(
    capacity(grid(axes), pipeline, { ...options, onCaveat() {}, onRow: ({ load }) => loads.push(load) }),
  );
  return { loads, results: scans.map(({ capacity, censored }) => [capacity, censored]) };
}

Deno.test("capacity is the last load before the first that fails, even if later ones would pass", async () => {
  const accuracy = ({ load }) => load === 0.26 ? 0.9499 : 0.95;
  deepEqual(await scan({ rule: "redundancy" }, accuracy), { loads: [0.2, 0.22, 0.24, 0.26], results: [[0.24, false]] });
});

Deno.test("failing the first load is a capacity of 0, and Hebb's first is 0.02", async () => {
  deepEqual(await scan({ rule: "hebbian" }, () => 0), { loads: [0.02], results: [[0, false]] });
});

Deno.test("a scan goes past a load of 2, and one that never fails is censored", async () => {
  deepEqual((await scan({}, ({ load }) => Number(load <= 2.6))).results, [[2.6, false]]);
  deepEqual(await scan({}, () => 1, { from: 1, step: 0.5, to: 2.2 }), { loads: [1, 1.5, 2], results: [[2, true]] });
});

Deno.test("a scan skips loads without a pattern, and ends where its dataset does", async () => {
  using folder = scratch();
  const dataset = await readDataset(folder.write("two.csv", "1,0,1,0\n1,1,0,0\n"));
  const { loads, results } = await scan({ dataset }, () => 1, { from: 0.1, step: 0.2 });
  deepEqual([loads, results], [[0.3, 0.5], [[0.5, true]]]);
});

Deno.test("a scan that cannot start or be scored is refused with the reason", async () => {
  await rejects(scan({}, () => 1, { to: 0.1 }), /starts at 0.2/);
  await rejects(scan({}, () => 1, { step: 0 }), /step 0: it takes a number above 0/);
  await rejects(scan({}, () => 1, { search: "bisect" }), /did you mean bisection/);
  await rejects(scan({ load: [1, 2] }, () => 1), /chooses its own loads/);
  await rejects(scan({}, () => undefined), /add recall\(\)/);
});

Deno.test("bisection finds any sharp limit that the linear search finds, in far fewer trials", () =>
  fc.assert(
    fc.asyncProperty(fc.integer({ min: 5, max: 210 }), async (steps) => {
      const accuracy = ({ load }) => Number(load <= steps / 50);
      const [linear, bisection] = await Promise.all(
        ["linear", "bisection"].map((search) => scan({}, accuracy, { search, to: 4 })),
      );
      deepEqual(bisection.results, linear.results);
      ok(bisection.loads.length <= 30 && new Set(bisection.loads).size === bisection.loads.length);
    }),
    { ...SEEDED, numRuns: 40, examples: [[9], [10], [11], [100], [199], [200]] },
  ));

longTest("a landscape of goals has its five γ and its search in every table", async () => {
  using folder = scratch();
  const trials = grid({
    rule: "hebbian",
    goal: { red: 1, unq_t: range(-1, 1, 1), res: [0, -0.5] },
    neurons: 10,
    epochs: 2,
  });
  await collect(capacity(trials, undefined, { search: "bisection", step: 0.2, out: folder.path }));
  const gammas = (row) => ["red", "unq_r", "unq_t", "syn", "res"].map((atom) => row[`gamma_${atom}`]).join();
  const expected = [",,,,", ...[-1, 0, 1].flatMap((unq_t) => [0, -0.5].map((res) => `1,0,${unq_t},0,${res}`))];
  for (const table of ["capacity", "scans", "trials"]) {
    const rows = readCsv(folder.at(`${table}.csv`));
    deepEqual([...new Set(rows.map(gammas))], expected);
    if (table !== "trials") ok(rows.every(({ search }) => search === "bisection"));
  }
});

Deno.test("the capacity table holds the median of the scans", async () => {
  using folder = scratch();
  await scan({ seed: seeds(4) }, ({ load, seed }) => Number(load <= [1, 4, 2, 8][seed]), {
    from: 1,
    step: 1,
    out: folder.path,
  });
  deepEqual(readCsv(folder.at("scans.csv")).map((row) => row.capacity), ["1", "4", "2", "8"]);
  const [row] = readCsv(folder.at("capacity.csv"));
  deepEqual(Object.entries(row).slice(-6).map((cell) => cell.join(" ")), [
    "capacity 3",
    "ci_low 1",
    "ci_high 8",
    "seeds 4",
    "status measured",
    "ci_coverage 0.875",
  ]);
  equal(readCsv(folder.at("trials.csv")).length, 2 + 5 + 3 + 9);
});

longTest("redundancy's capacity lies just under Cover's bound, and trainings stop early on the way", async () => {
  const rows = [];
  const options = { from: 1.4, step: 0.1, onRow: (row) => rows.push(row) };
  const scans = await collect(capacity(grid({ rule: "redundancy", seed: seeds(2) }), STANDARD_PIPELINE, options));
  equal(scans.length, 2);
  ok(scans.every(({ capacity }) => 1.4 <= capacity && capacity <= 1.7));
  ok(
    rows.some(({ epoch }) => epoch < 5000) &&
      rows.every(({ epoch, accuracy_cos }) => accuracy_cos >= 0.95 || epoch === 5000),
  );
});
