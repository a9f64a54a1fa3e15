import { deepEqual, equal, match, ok, rejects, throws } from "node:assert/strict";
import { Buffer } from "node:buffer";
import { differenceCiede2000, filterDeficiencyDeuter, filterDeficiencyProt, filterDeficiencyTrit } from "culori";
import {
  curves,
  figure,
  heatmap,
  InputError,
  intervals,
  plot,
  range,
  saveFigure,
  summaryTable,
  toTable,
} from "hopflow";
import { PNG } from "pngjs";
import { lastValueFrom, of } from "rxjs";
import { RULES } from "../../../../stages/learn/rules/rules.ts";
import { ATOMS } from "../../../../stages/math/pid/atoms.ts";
import { colorsOf } from "../../../../stages/results/plot/colors.ts";
import { withNote } from "../../../../stages/results/plot/figure.ts";
import { close } from "../../../support/close.ts";
import { marksOf, pointsOf, textsOf } from "../../../support/figures.ts";
import { namesIn, readJson, scratch } from "../../../support/files.ts";
import { longTest } from "../../../support/programs.ts";

async function svgOf(table, draw) {
  using folder = scratch();
  await lastValueFrom(of(table).pipe(plot(folder.at("figure"), draw && ((table) => figure([draw(table)])))));
  return Deno.readTextFileSync(folder.at("figure.svg"));
}

/** At load α, 21 values evenly from 0 to α: the median is α/2, and the 5th and 95th percentile are 0.05 α and 0.95 α. */
const SPREAD = [0.5, 1].flatMap((load) =>
  range(0, 1, 0.05).map((share) => ({ rule: "hebbian", neurons: 80, load, red: share * load }))
);
const SUMMARY = summaryTable(SPREAD, { by: ["rule", "neurons", "load"] });

Deno.test("on a logarithmic axis, equal ratios are equally far apart", async () => {
  const table = toTable([1, 10, 100].map((looks, load) => ({ load, looks })));
  const [line] = marksOf(await svgOf(table, (table) => curves(table, { y: "looks", logY: true })), "line");
  const [low, middle, high] = pointsOf(line).map(([, y]) => y);
  ok(low > middle && Math.abs(low - 2 * middle + high) < 0.01);
});

longTest(
  "plot writes an SVG, a PNG and a specification that draws the same again, and passes the table on",
  async () => {
    using folder = scratch();
    equal(await lastValueFrom(of(SUMMARY).pipe(plot(folder.at("new", "red.svg")))), SUMMARY);
    deepEqual(namesIn(folder.at("new")), ["red.png", "red.svg", "red.vl.json"]);
    await saveFigure(readJson(folder.at("new", "red.vl.json")), folder.at("again"));
    for (const ending of ["svg", "png"]) {
      deepEqual(Deno.readFileSync(folder.at(`again.${ending}`)), Deno.readFileSync(folder.at("new", `red.${ending}`)));
    }
    const { data } = PNG.sync.read(Buffer.from(Deno.readFileSync(folder.at("again.png"))));
    const pixels = new Set(new Uint32Array(data.buffer, data.byteOffset, data.length / 4));
    ok(pixels.has(0xff882233), "the line, in the colour of Hebb's rule");
    ok(pixels.has(0xff000000), "the text");
  },
);

Deno.test("a curve is the medians, in a band from the 5th to the 95th percentile, with the paper's value marked", async () => {
  const svg = await svgOf(SUMMARY, (table) => curves(table, { y: "red", marks: [{ x: 0.75, label: "paper" }] }));
  // The panel is 320 by 200 pixels, for loads from 0.5 to 1 and values from 0 to 1.
  const valuesOf = (mark) => pointsOf(mark).flatMap(([x, y]) => [0.5 + x / 640, 1 - y / 200]);
  close(valuesOf(marksOf(svg, "line")[0]), [0.5, 0.25, 1, 0.5], 1e-4);
  close(valuesOf(marksOf(svg, "area")[0]), [0.5, 0.025, 1, 0.05, 1, 0.95, 0.5, 0.475], 1e-4);
  match(marksOf(svg, "rule")[0].transform, /^translate\(160,/);
  for (const text of ["Load α (patterns per neuron)", "Redundancy (bits)", "N = 80, 21 seeds, 2 loads", "paper"]) {
    ok(textsOf(svg).includes(text), text);
  }
});

Deno.test("a panel states the seeds of each size where they differ", () => {
  const rows = [50, 50, 50, 800].map((neurons) => ({ neurons, load: 1, red: 1 }));
  equal(
    curves(summaryTable(rows, { by: ["neurons", "load"] }), { y: "red" }).subtitle,
    "N = 50/800, 3/1 seeds, load 1",
  );
});

Deno.test("a dot and its interval stand in proportion to the paper's", async () => {
  const table = toTable([{ rule: "mpf", capacity: 2, ci_low: 1, ci_high: 5 }]);
  const paper = new Map([["mpf", { value: 4 }], ["absent", { value: 9 }]]);
  const svg = await svgOf(table, (table) => intervals(table, { x: "capacity", y: "rule", paper }));
  const xOf = ({ transform }) => Number(/\(([\d.]+)/.exec(transform)[1]);
  const [bar] = marksOf(svg, "rule");
  close(marksOf(svg, "symbol").map((dot) => 1 + 4 * (xOf(dot) - xOf(bar)) / bar.x2), [2, 4], 1e-3);
});

Deno.test("a heatmap puts each cell at its place, with y rising, or falling in an image", async () => {
  const cells = toTable([0, 1].flatMap((x) => [0, 1].map((y) => ({ x, y, value: x === 1 && y === 0 ? "on" : "off" }))));
  for (const [image, corner] of [[false, [50, 50]], [true, [50, 0]]]) {
    const options = { x: "x", y: "y", value: "value", size: 100, image, colors: { on: "black", off: "white" } };
    const marks = marksOf(await svgOf(cells, (table) => heatmap(table, options)), "rect");
    deepEqual([marks.length, marks.filter(({ fill }) => fill === "black").flatMap(pointsOf)], [4, [corner]]);
  }
});

Deno.test("an atom or a rule has the same colour in any company, and no two rules share one", () => {
  const rules = RULES.map(({ name }) => name), colors = colorsOf(rules);
  equal(new Set(colors).size, rules.length);
  deepEqual(rules.map((rule) => colorsOf(["mine", rule])[1]), colors);
  deepEqual(ATOMS.map((atom) => colorsOf(["mine", atom])[1]), colorsOf(ATOMS));
  ok(rules.every((rule) => new Set(colorsOf(["mine", "yours", rule])).size === 3));
});

Deno.test("a series keeps its colour in a panel that another series is missing from", () => {
  const rows = [0.1, 0.2].flatMap((load) => [
    { rule: "redundancy", load, score: 1 },
    { rule: "mine", load, score: 1, steps: 5 },
    { rule: "yours", load, score: 1, steps: 7 },
  ]);
  const [scores, steps] = ["score", "steps"].map((y) =>
    curves(summaryTable(rows, { by: ["rule", "load"] }), { y, color: "rule" }).view.layer[1].encoding.color.scale
  );
  deepEqual(steps.domain, ["mine", "yours"]);
  deepEqual(steps.range, scores.range.slice(1));
});

Deno.test("a panel of a user's online rule states its epochs, and one of Hebb's rule beside it does not", () => {
  const subtitleOf = (rule) =>
    curves(toTable([{ rule, load: 1, epochs: 30, gamma_red: null, presentation: "cycle", score: 1 }]), { y: "score" })
      .subtitle;
  deepEqual(["mine", "hebbian"].map(subtitleOf), ["30 epochs, load 1", "load 1"]);
});

Deno.test("series that share a panel differ clearly under each kind of colour blindness", () => {
  const companies = [
    [...ATOMS, "accuracy_cos"],
    ["hebbian", "descent-l2", "mpf", "redundancy", "optimized-1", "optimized-2"],
    ["redundancy", "target-information", "joint-information", "recurrent-information", "co-information"],
    ["hebbian", "redundancy", "descent-l2", "gardner", "mpf", "robust"],
    ["hebbian", "mpf", "gardner", "redundancy", "high-capacity"],
    ["online", "diederich-opper", "redundancy"],
    [..."abcdef"],
  ];
  for (const seen of [filterDeficiencyDeuter(1), filterDeficiencyProt(1), filterDeficiencyTrit(1)]) {
    for (const names of companies) {
      const colors = colorsOf(names).map(seen);
      // About 2 in CIEDE2000 is just noticeable.
      ok(colors.every((a, k) => colors.slice(0, k).every((b) => differenceCiede2000()(a, b) > 10)), names.join());
    }
  }
});

Deno.test("names that look like markup, paths or expressions are drawn as they are", async () => {
  const [name, metric, column] = ["</text><script>\"&'", "a.b[0]'\"", "datum.x\\"];
  const rows = [1, 2].flatMap((x) =>
    [name, "__proto__", "bell\x07"].map((rule) => ({ rule, [column]: x, [metric]: x }))
  );
  const svg = await svgOf(summaryTable(rows, { by: ["rule", column] }));
  for (const text of [name, metric, column, "__proto__", "bell\uFFFD"]) ok(textsOf(svg).includes(text), text);
  equal(marksOf(svg, "line").length, 3);
  ok(!svg.includes("<script"));
});

Deno.test("values that are evenly spaced, as they are or in their logarithm, are drawn so", async () => {
  for (const rates of [[1e-4, 1e-3, 1e-2, 1e-1], [0.001, 1.001, 2.001, 3.001]]) {
    const svg = await svgOf(summaryTable(rates.map((rate) => ({ rate, red: 1 })), { by: ["rate"] }));
    const [a, b, c, d] = pointsOf(marksOf(svg, "line")[0]).map(([x]) => x);
    close([c - b, d - c], [b - a, b - a], 0.1);
  }
});

Deno.test("a summary is drawn against the number that varies, or as dots if none does", async () => {
  const rows = [20, 60].flatMap((bins) => ["hebbian", "mpf"].map((rule) => ({ rule, load: 1, bins, score: bins })));
  const lines = await svgOf(summaryTable(rows, { by: ["rule", "load", "bins"] }));
  deepEqual([marksOf(lines, "line").length, textsOf(lines).includes("bins")], [2, true]);
  const dots = await svgOf(summaryTable(rows, { by: ["rule", "load"] }));
  deepEqual([marksOf(dots, "line").length, marksOf(dots, "symbol").length], [0, 2]);
});

Deno.test("a figure that cannot hold a whole summary says what it leaves out", async () => {
  const rows = range(1, 12, 1).flatMap((k) => range(1, 500, 1).map((load) => ({ rule: `rule ${k}`, load, score: k })));
  const svg = await svgOf(summaryTable(rows, { by: ["rule", "load"] }));
  deepEqual(marksOf(svg, "line").map((line) => pointsOf(line).length), new Array(10).fill(250));
  ok(textsOf(svg).includes("This shows only 10 of 12 conditions, and one in 2 values of load."));
  ok(["rule 1", "rule 12"].every((name) => textsOf(svg).includes(name)));
});

Deno.test("a second note on a figure leaves the first", () => {
  deepEqual(withNote(withNote(figure([]), "One."), "Two.").title.text, ["Two.", "One."]);
});

Deno.test("an atom's rounding error is drawn as 0, and another metric keeps its size however small", async () => {
  const ticksOf = async (metric) => {
    const rows = [4e-17, 5e-17, 7e-17].map((value) => ({ rule: "hebbian", [metric]: value }));
    return textsOf(await svgOf(summaryTable(rows, { by: ["rule"] }))).map(Number).filter(Number.isFinite);
  };
  deepEqual(await ticksOf("res"), [0]);
  ok((await ticksOf("score")).some((tick) => tick >= 4e-17 && tick <= 7e-17));
});

Deno.test("what cannot be drawn is refused with its cause", async () => {
  throws(() => plot("figure.eps"), /Cannot plot to "figure.eps": it takes a name for the figure's .svg/);
  throws(() => curves(SUMMARY, { y: "redd" }), /Cannot use metric redd: did you mean red\?/);
  throws(() => curves(SUMMARY, { y: "red", color: "rules" }), /Cannot use column rules: did you mean rule\?/);
  throws(() => curves(SUMMARY, { y: "red", x: "rule" }), /Cannot use x rule: it takes a column of numbers/);
  for (const table of [toTable(SPREAD), SPREAD[0], summaryTable([], { by: [] })]) {
    await rejects(svgOf(table), InputError);
  }
});
