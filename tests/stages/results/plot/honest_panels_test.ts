import { deepEqual, equal, match, ok } from "node:assert/strict";
import {
  comparisonTable,
  curves,
  figure,
  heatmap,
  intervals,
  seeds,
  summaryTable,
  tableFigure,
  toTable,
} from "hopflow";
import { renderSvg } from "../../../../stages/results/plot/render.ts";
import { linesAbove, textsOf } from "../../../support/figures.ts";
import { withWarnings } from "../../../support/warnings.ts";

const ROWS = ["a", "b"].flatMap((rule, k) =>
  [1, 2].flatMap((load) =>
    seeds(3).map((seed) => ({ rule, load, bias: 0.5, seed, score: k * load * (seed + 1), other: k }))
  )
);

Deno.test("a panel with several rows for one place warns, and names the column in which they differ", async () => {
  const summary = summaryTable(ROWS, { by: ["rule", "load", "bias"] }),
    warningsOf = async (draw) => (await withWarnings(draw)).warnings.join();
  match(
    await warningsOf(() => curves(summary, { y: "score" })),
    /score has several rows for one point, which differ in rule\./,
  );
  match(
    await warningsOf(() => heatmap(summary, { x: "load", y: "bias", value: "score" })),
    /one cell, which differ in rule\./,
  );
  match(await warningsOf(() => intervals(summary, { x: "score", y: "rule" })), /one line, which differ in load\./);
  match(await warningsOf(() => curves(toTable(ROWS), { y: "score", color: "rule" })), /differ in seed\./);
  match(
    await warningsOf(() => curves(comparisonTable(ROWS, { against: "a" }), { y: "difference" })),
    /differ in metric\./,
  );
  equal(await warningsOf(() => [curves(summary, { y: "score", color: "rule" }), tableFigure(summary)]), "");
});

Deno.test("the band of a comparison or of capacities is their interval, and no other column gets it", () => {
  const bands = (panel) => panel.view.data.values.map(({ low, y, high }) => [low, y, high]);
  const gains = curves(comparisonTable(ROWS, { against: "a", metrics: ["score"] }), { y: "difference" });
  deepEqual(bands(gains), [[1, 2, 3], [2, 4, 6]]);
  match(linesAbove(gains), /95% intervals\nan interval of 3 seeds covers only 75%/);
  const capacities = toTable([{ neurons: 50, capacity: 1.5, ci_low: 1.4, ci_high: 1.7, seeds: 20 }]);
  deepEqual(["capacity", "seeds"].map((y) => bands(curves(capacities, { x: "neurons", y }))), [[[1.4, 1.5, 1.7]], [[
    20,
    20,
    20,
  ]]]);
});

Deno.test("a column may have a name that every object has, or that is a word of Vega's", async () => {
  for (const name of ["constructor", "toString", "if"]) {
    const table = toTable([...ROWS.map((row) => ({ ...row, [name]: row.score })), { rule: "c", load: 1, seed: 0 }]);
    equal(table.array(name).at(-1), null);
    const map = heatmap(table, { x: "load", y: "seed", value: name, where: { rule: "b" } });
    for (const drawn of [tableFigure(table), figure([map])]) ok(textsOf(await renderSvg(drawn)).includes(name));
  }
});
