import { deepEqual, ok, throws } from "node:assert/strict";
import { aggregate, compare, comparisonTable, seededRandom, seeds, summaryTable, toTable } from "hopflow";
import { from, lastValueFrom, of } from "rxjs";
import { normal } from "../../../../datasets/patterns/random.ts";
import { close } from "../../../support/close.ts";
import { fixture } from "../../../support/files.ts";
import { longTest } from "../../../support/programs.ts";

const rowsOf = (rules) =>
  Object.entries(rules).flatMap(([rule, scores]) => scores.map((score, seed) => ({ rule, seed, score })));

Deno.test("a comparison agrees with SciPy's paired percentile bootstrap", () => {
  for (const { base, other, difference, narrow, wide } of fixture("paired_bootstrap.json")) {
    const [row] = comparisonTable(rowsOf({ base, other }).reverse(), { against: "base" }).objects();
    close([row.difference, row.seeds], [difference, base.length], 1e-9);
    const ascending = [wide[0], row.ci_low, narrow[0], narrow[1], row.ci_high, wide[1]];
    ok(ascending.slice(1).every((value, k) => value >= ascending[k] - 1e-9), `${ascending}`);
  }
});

longTest("its intervals cover a known difference as often as SciPy's, in 1000 runs of 20 seeds", () => {
  const random = seededRandom("coverage");
  const covers = seeds(1000).filter(() => {
    // What a seed's two rules share is ten times what sets them apart.
    const shared = seeds(20).map(() => 10 * normal(random)),
      draw = (shift) => shared.map((luck) => luck + shift + normal(random));
    const [{ ci_low, ci_high }] = comparisonTable(rowsOf({ base: draw(0), other: draw(0.3) }), { against: "base" });
    ok(ci_high - ci_low < 4);
    return ci_low <= 0.3 && 0.3 <= ci_high;
  });
  // SciPy's cover it in 93.5% of 20,000 runs, from paired_bootstrap.py. The tolerance is three standard errors.
  close(covers.length / 1000, 0.935, 0.024);
});

Deno.test("rules are paired within a condition, on the seeds that both have", async () => {
  const rows = [1, 2].flatMap((load) =>
    rowsOf({ a: [1, 2, 3], b: [2 * load, null, 3 + load, 99] }).map((row) => ({
      ...row,
      load,
      gamma_red: row.rule === "a" ? 1 : null,
    }))
  );
  for (const source$ of [from(rows), of(toTable(rows)), from(toTable(rows))]) {
    deepEqual((await lastValueFrom(source$.pipe(compare({ against: "a" })))).objects(), [
      {
        rule: "b",
        against: "a",
        load: 1,
        metric: "score",
        difference: 1,
        ci_low: 1,
        ci_high: 1,
        seeds: 2,
        ci_coverage: 0.5,
      },
      {
        rule: "b",
        against: "a",
        load: 2,
        metric: "score",
        difference: 2.5,
        ci_low: 2,
        ci_high: 3,
        seeds: 2,
        ci_coverage: 0.5,
      },
    ]);
  }
});

Deno.test("what cannot be paired is refused with the reason", () => {
  const rows = rowsOf({ hebbian: [1], storkey: [2] });
  throws(() => comparisonTable(rows, { against: "hebian" }), /did you mean hebbian/);
  throws(() => comparisonTable(rows.slice(0, 1), { against: "hebbian" }), /no other rule/);
  throws(() => comparisonTable([...rows, ...rows], { against: "hebbian" }), /two rows for seed 0/);
  throws(() => comparisonTable([rows[0], { ...rows[1], seed: 1 }], { against: "hebbian" }), /no other rule has a seed/);
  throws(() => comparisonTable(rows, { against: "hebbian", metrics: ["scor"] }), /did you mean score/);
  throws(() => comparisonTable([], { against: "hebbian" }), /no rows/);
});

Deno.test("a summary can take the mean, whose interval is 1.96 standard errors to each side", () => {
  const scores = seeds(400).map((k) => k % 4 === 0 ? 4 : 0), options = { by: ["rule"], statistic: "mean" };
  const [row] = summaryTable(rowsOf({ a: scores }), options);
  deepEqual(Object.keys(row), ["rule", "metric", "mean", "p05", "p95", "ci_low", "ci_high", "seeds", "ci_coverage"]);
  deepEqual([row.mean, row.ci_coverage], [1, null]);
  close([row.ci_low, row.ci_high], [-1, 1].map((side) => 1 + side * 1.96 * Math.sqrt(3 / 400)), 0.02);
  throws(() => aggregate({ ...options, statistic: "average" }), /one of median, mean/);
});
