import { deepEqual, equal, match, ok } from "node:assert/strict";
import { curves, range, summaryTable, tableFigure } from "hopflow";
import { colorsOf } from "../../../../stages/results/plot/colors.ts";
import { renderSvg } from "../../../../stages/results/plot/render.ts";
import { close } from "../../../support/close.ts";
import { marksOf, textsOf } from "../../../support/figures.ts";

/** The figure of every combination of some axes, each with the results that a function gives. */
function figureOf(axes, resultsOf) {
  const rows = Object.entries(axes).reduce(
    (rows, [name, values]) => rows.flatMap((row) => values.map((value) => ({ ...row, [name]: value }))),
    [{}],
  ).map((row) => ({ ...row, ...resultsOf(row) }));
  return tableFigure(
    summaryTable(rows, { by: Object.keys(rows[0]).filter((name) => name in axes || /^gamma/.test(name)) }),
  );
}

const smallPrintOf = ({ title }) => [title.subtitle].flat().join(" ");
const seriesOf = (panel) => panel.layer[1].encoding.color.scale.domain;

Deno.test("a parameter that makes no difference to a metric gives it no further curves or panels", () => {
  const { concat } = figureOf(
    { rule: ["hebbian", "mine"], flips: [0, 0.1], load: [1, 2] },
    ({ rule, flips, load }) => ({
      accuracy_cos: rule.length / load - flips,
      score: rule.length,
      red: load / rule.length,
      syn: 0,
    }),
  );
  deepEqual(concat.map(({ title }) => title.text.slice(2)), [
    "Recall of the stored patterns",
    "score",
    "Information atoms: hebbian",
    "Information atoms: mine",
  ]);
  deepEqual([seriesOf(concat[0]).length, seriesOf(concat[1])], [4, ["hebbian", "mine"]]);
  deepEqual(concat.map((panel) => smallPrintOf(panel).includes("the same at each value of flips")), [
    false,
    true,
    true,
    true,
  ]);
});

Deno.test("curves that hide one another are named, and panels that would be the same are one", () => {
  const { concat } = figureOf({ rule: ["a", "b", "c"], load: [1, 2] }, ({ rule, load }) => {
    const value = rule === "b" ? 0 : 1 / load;
    return { accuracy_threshold: value, fixed_points: value, red: value, syn: 0 };
  });
  deepEqual(concat.map(({ title }) => title.text.slice(2)), [
    "Patterns that are recalled",
    "Information atoms: a = c",
    "Information atoms: b",
  ]);
  match(smallPrintOf(concat[0]), /curves coincide: a = c the share of fixed points is the same/);
});

Deno.test("two numbers with many values give a heatmap, whose cells are even however the values lie", async () => {
  const rates = [0.0001, 0.001, 0.01, 0.1, 1],
    loads = range(1, 6, 1),
    score = ({ rule, rate, load }) => ({ score: rule.length * rate + load });
  const svg = await renderSvg(figureOf({ rule: ["a", "bb"], rate: rates, load: loads }, score)),
    cells = marksOf(svg, "rect");
  deepEqual([cells.length, marksOf(svg, "line").length], [60, 0]);
  close(cells.map(({ d }) => Number(/v([\d.]+)/.exec(d)[1])), new Array(60).fill(160 / 5), 0.6);
  ok([...rates.map(String), "a", "bb"].every((text) => textsOf(svg).includes(text)));
  // Few curves that go from dark to light are no tangle.
  equal(marksOf(await renderSvg(figureOf({ rule: ["a"], rate: rates, load: loads }, score)), "line").length, 5);
});

Deno.test("goals that differ in two γ give a heatmap of those", async () => {
  const steps = range(-1, 1, 0.5), rules = steps.flatMap((syn) => steps.map((res) => `red=1,syn=${syn},res=${res}`));
  const svg = await renderSvg(figureOf({ rule: rules, load: [1] }, ({ rule }) => {
    const [gamma_red, gamma_syn, gamma_res] = rule.match(/-?[\d.]+/g).map(Number);
    return { gamma_red, gamma_unq_r: 0, gamma_unq_t: 0, gamma_syn, gamma_res, score: gamma_syn - gamma_res };
  }));
  deepEqual([marksOf(svg, "rect").length, ["γ of syn", "γ of res"].every((text) => textsOf(svg).includes(text))], [
    25,
    true,
  ]);
});

Deno.test("no other series gets the colour of redundancy or of Hebb's rule", () => {
  const colors = colorsOf([..."abcdefghij"]);
  deepEqual([new Set(colors).size, colorsOf(["redundancy", "hebbian"]).filter((color) => colors.includes(color))], [
    10,
    [],
  ]);
});

Deno.test("a tooltip names each of its two ranges", () => {
  const summary = summaryTable(range(0, 20, 1).map((score) => ({ load: 1, score })), { by: ["load"] });
  const [{ tooltip }] = curves(summary, { y: "score" }).view.data.values, { ci_low, ci_high } = summary.object();
  deepEqual(tooltip.split("\n").slice(2), [
    "score: 10",
    "Band, 5th to 95th percentile: 1 to 19",
    `95% interval of the median: ${ci_low} to ${ci_high}`,
  ]);
});
