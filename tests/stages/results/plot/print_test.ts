import { deepEqual, equal, match, ok, rejects } from "node:assert/strict";
import { curves, figure, heatmap, intervals, pidFigure, plot, saveFigure, summaryTable, toTable } from "hopflow";
import { lastValueFrom, of } from "rxjs";
import { close } from "../../../support/close.ts";
import { textsOf } from "../../../support/figures.ts";
import { namesIn, readJson, scratch } from "../../../support/files.ts";
import { NEEDS_POPPLER, readPdf } from "../../../support/print.ts";
import { longTest, slowTest } from "../../../support/programs.ts";
import { withWarnings } from "../../../support/warnings.ts";

const ODD = "a\"]) + '\\ <&>";
const ROWS = [0.5, 1, 1.5].flatMap((load) =>
  ["hebbian", ODD].flatMap((rule, k) =>
    [0, 1, 2].map((seed) => ({ rule, k, load, seed, red: (k + seed) / (3 * load) }))
  )
);
const SUMMARY = summaryTable(ROWS, { by: ["rule", "k", "load"] });
const FIGURE = figure([
  curves(SUMMARY, { y: "red", color: "rule", title: "Lines" }),
  intervals(SUMMARY, { x: "red", y: "rule", where: { load: 1 }, title: "Dots" }),
  heatmap(SUMMARY, { x: "load", y: "k", value: "red", title: "Cells" }),
]);

async function laidOut(options, drawn = FIGURE) {
  using folder = scratch();
  await saveFigure(drawn, folder.at("figure"), options);
  const svg = Deno.readTextFileSync(folder.at("figure.svg"));
  return { spec: readJson(folder.at("figure.vl.json")), svg, texts: textsOf(svg) };
}

slowTest(NEEDS_POPPLER, "a PDF has its width and its smallest type, in vectors and embedded fonts", async () => {
  using folder = scratch();
  const XOR = pidFigure(toTable([{ measure: "min", red: 0, unq_r: 0, unq_t: 0, syn: 1, res: 0 }]));
  const CASES = [[FIGURE, { width: 85 }], [FIGURE, { width: 180, fontSize: 9, smallPrint: false }], [XOR, {
    width: 85,
  }]];
  for (const [drawn, options] of CASES) {
    await saveFigure(drawn, folder.at("figure.pdf"), options);
    const { width, pages, fonts, images, words, sizes } = await readPdf(folder.at("figure.pdf"));
    close([width * 25.4 / 72, Math.min(...sizes)], [options.width, options.fontSize ?? 7], 0.02);
    deepEqual([pages, images, fonts.length, fonts.every(({ isEmbedded }) => isEmbedded)], [1, 0, 2, true]);
    ok(words.every(({ left, right }) => left >= 0 && right <= width), "no word is cut off");
    equal(words.some(({ text }) => text === "α"), drawn === FIGURE);
  }
  deepEqual(namesIn(folder.path), ["figure.pdf"]);
});

longTest("plot writes a PDF too, and the same figure gives the same bytes", async () => {
  using folder = scratch();
  for (const name of ["a.pdf", "b.PDF"]) {
    await lastValueFrom(of(SUMMARY).pipe(plot(folder.at(name), undefined, { width: 85 })));
  }
  deepEqual(Deno.readFileSync(folder.at("a.pdf")), Deno.readFileSync(folder.at("b.PDF")));
  match(Deno.readTextFileSync(folder.at("a.pdf")), /^%PDF[^]*MediaBox \[0 0 240.94/);
});

longTest("panels fill the width, go into fewer columns where they must, and take a given size", async () => {
  // At 7 points to 10 pixels, a millimetre has 4.05 pixels.
  for (const [width, columns] of [[85, 1], [180, 2]]) {
    const { spec, svg } = await laidOut({ width });
    equal(spec.columns, columns);
    close(Number(/width="(\d+)"/.exec(svg)[1]), 4.05 * width - 3, 3);
  }
  const { spec: { concat } } = await laidOut({ panelWidth: 50, panelHeight: 30 });
  deepEqual(concat.map(({ width, height }) => [width, height]), [[202, 121], [202, FIGURE.concat[1].height], [
    202,
    121,
  ]]);
});

Deno.test("panels are chosen and lettered anew, and titles and labels are replaced as plain text", async () => {
  const labels = { hebbian: "Hebb's rule", [ODD]: "datum.x + '\"]", "Redundancy (bits)": "Shared" };
  const { texts } = await laidOut({ width: 180, panels: ["b", "A"], titles: ["First"], labels, smallPrint: false });
  const count = (text) => texts.filter((one) => one === text).length;
  deepEqual(["A\u2003First", "B\u2003Lines", ...Object.values(labels)].map(count), [1, 1, 2, 2, 2]);
  deepEqual(texts.filter((text) => text in labels || /Cells|seeds/.test(text)), []);
});

longTest("an option that has no effect gets a warning, and one that cannot work is refused", async () => {
  const { warnings } = await withWarnings(() => laidOut({ fontsize: 8, labels: { hebian: "Hebb" } }));
  match(
    warnings.join("\n"),
    /key fontsize.*did you mean fontSize\?.*\n.*label hebian is not replaced: did you mean hebbian\?/,
  );
  const REFUSALS = [
    [{ width: 30, fontSize: 12 }, /Cannot fit the figure into 30 mm: with type of 12 points it needs \d+ mm/],
    [{ width: 85, panelWidth: 90 }, /Cannot fit/],
    [{ width: "85mm" }, /Cannot use width 85mm: it takes a number from 10/],
    [{ panels: ["D"] }, /the figure has the panels A, B, C/],
    [{ panels: ["A"], titles: ["One", "Two"] }, /Cannot use titles Two/],
  ];
  for (const [options, cause] of REFUSALS) await rejects(laidOut(options), cause);
});
