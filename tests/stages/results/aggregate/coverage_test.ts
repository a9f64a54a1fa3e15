import { deepEqual, equal, match, ok } from "node:assert/strict";
import { z } from "zod";
import { grid, intervals, seededRandom, seeds, summarize, summaryTable, toRow, toTable } from "hopflow";
import { linesAbove } from "../../../support/figures.ts";
import { normal } from "../../../../datasets/patterns/random.ts";
import { close } from "../../../support/close.ts";
import { longTest } from "../../../support/programs.ts";

const coverageOf = (count) => summarize(seeds(count)).ci_coverage;

Deno.test("an interval between two of the values covers what the binomial distribution says", () => {
  // The whole range of 1 to 5 values, the second to the sixth of 7, and the second to the eighth of 9.
  close(
    [1, 2, 3, 4, 5, 7, 9].map(coverageOf),
    [0, 1 / 2, 3 / 4, 7 / 8, 15 / 16, 1 - 2 * 8 / 128, 1 - 2 * 10 / 512],
    1e-4,
  );
});

Deno.test("with an even count, the level is the share of all signs of 1 to n whose interval holds 0", () => {
  // Under a symmetric distribution, each value's sign is a fair toss whatever its size.
  const COUNT = 10,
    held = seeds(2 ** COUNT)
      .map((signs) => summarize(seeds(COUNT).map((k) => (signs >> k & 1 ? 1 : -1) * (k + 1))))
      .filter(({ ci_low, ci_high }) => ci_low <= 0 && 0 <= ci_high);
  close([coverageOf(COUNT)], [held.length / 2 ** COUNT], 1e-4);
});

longTest("ci_coverage is within 0.02 of how often the interval holds the median, for 3 to 20 seeds", () => {
  const random = seededRandom("coverage"), RUNS = 5000;
  for (const count of seeds(18, 3)) {
    // Even counts draw from a skewed distribution, since their intervals end between two values.
    const draw = count % 2 ? () => normal(random) : () => -Math.log(1 - random()) - Math.LN2;
    const held = seeds(RUNS).map(() => summarize(seeds(count).map(draw))).filter(({ ci_low, ci_high }) =>
      ci_low <= 0 && 0 <= ci_high
    );
    close([coverageOf(count)], [held.length / RUNS], 0.02, `${count} seeds`);
  }
});

Deno.test("a panel of intervals states their level if it is under 92%, also for a table without the column", () => {
  const summary = (count) => summaryTable(seeds(count).map((score) => ({ rule: "a", score })), { by: ["rule"] });
  const subtitle = (table) => linesAbove(intervals(table, { x: "score", y: "rule" }));
  match(subtitle(summary(7)), /\nan interval of 7 seeds covers only 87%$/);
  match(subtitle(summary(1)), /1 seed covers only 0%$/);
  equal(subtitle(summary(8)), "8 seeds");
  match(subtitle(toTable(summary(3).objects().map(({ ci_coverage: _, ...row }) => row))), /only 75%$/);
});

Deno.test("a user's parameter named ci_coverage stays theirs", () => {
  const trials = grid({ ci_coverage: 5, seed: seeds(3) }, { parameters: { ci_coverage: z.number() } });
  const [row] = summaryTable(Array.from(trials, (trial) => toRow({ ...trial, score: trial.seed })), {
    by: ["ci_coverage"],
  });
  deepEqual([row.ci_coverage, row.true_ci_coverage], [5, 0.75]);
  ok(!("estimator" in row));
});
