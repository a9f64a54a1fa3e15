import { deepEqual, equal, notDeepEqual, ok, throws } from "node:assert/strict";
import fc from "fast-check";
import { from } from "rxjs";
import {
  aggregate,
  generatePatterns,
  grid,
  recall,
  seededRandom,
  seeds,
  summarize,
  summaryTable,
  tabulate,
  train,
} from "hopflow";
import { close } from "../../../support/close.ts";
import { longTest } from "../../../support/programs.ts";
import { collect, SEEDED } from "../../../support/trials.ts";

Deno.test("the median and percentiles are NumPy's", () => {
  const { median, p05, p95, seeds } = summarize([3, 1, 4, 1, 5, 9, 2, 6, 5, 3.5]);
  close([median, p05, p95, seeds], [3.75, 1, 7.65, 10], 1e-12);
});

longTest("the bootstrap interval is that of the binomial distribution", () => {
  // The median of a resample of 1…15 is at most k with probability P(Binomial(15, k/15) ≥ 8):
  // 0.4% for k = 3 and 2.55% for k = 4, which a million resamples tell from 2.5%.
  const { ci_low, ci_high } = summarize(seeds(15, 1), { resamples: 1_000_000 });
  deepEqual([ci_low, ci_high], [4, 12]);
});

Deno.test("the seed decides the interval", () => {
  const values = Array.from({ length: 200 }, seededRandom("values"));
  deepEqual(summarize(values, { seed: 1 }), summarize(values, { seed: 1 }));
  notDeepEqual(summarize(values, { seed: 1 }), summarize(values, { seed: 2 }));
});

Deno.test("a summary ignores order, and its intervals hold the median within the values", () =>
  fc.assert(
    fc.property(fc.array(fc.integer(), { minLength: 1 }), (values) => {
      const summary = summarize(values);
      deepEqual(summarize(values.toReversed()), summary);
      for (const [low, high] of [[summary.p05, summary.p95], [summary.ci_low, summary.ci_high]]) {
        ok(
          Math.min(...values) <= low && low <= summary.median && summary.median <= high && high <= Math.max(...values),
        );
      }
    }),
    SEEDED,
  ));

Deno.test("a NaN is not hidden by the median", () => {
  equal(summarize([1, NaN, 2]).median, NaN);
});

Deno.test("groups keep their order, and only results that are numbers are summarised", () => {
  const rows = [
    { rule: "b", seed: 0, epoch: 5, note: "x", score: 1 },
    { rule: "a", seed: 0, epoch: 5, note: "y", score: 7, extra: 2 },
    { rule: "b", seed: 1, epoch: 5, note: "z", score: 3 },
  ];
  const summary = summaryTable(rows, { by: ["rule"] });
  deepEqual(summary.columnNames(), [
    "rule",
    "metric",
    "median",
    "p05",
    "p95",
    "ci_low",
    "ci_high",
    "seeds",
    "ci_coverage",
  ]);
  deepEqual(summary.objects().map(({ rule, metric, median, seeds }) => [rule, metric, median, seeds]), [
    ["b", "score", 2, 2],
    ["a", "score", 7, 1],
    ["a", "extra", 2, 1],
  ]);
  throws(() => summaryTable(rows, { by: ["rules"] }), /did you mean rule\?/);
});

Deno.test("trials can be aggregated without a sweep", async () => {
  const trial$ = from(grid({ rule: "hebbian", load: 0.01, seed: seeds(2) }));
  const [summary] = await collect(trial$.pipe(generatePatterns(), train(), recall(), aggregate({ by: ["load"] })));
  deepEqual([summary.array("metric"), summary.array("median")], [["accuracy_cos", "accuracy_threshold"], [1, 1]]);
});

Deno.test("a table has the columns of all its rows, not only of the first", async () => {
  const [table] = await collect(from([{ a: 1 }, { b: 2 }]).pipe(tabulate()));
  deepEqual(table.objects(), [{ a: 1, b: null }, { a: null, b: 2 }]);
});
