// Writes two panels of a run's figure as a PDF of 180 mm, and its summary as a LaTeX table.
//
//   deno task sweep --loads 0.2:2:0.3 --out outputs/loads
//   deno run -RWE docs/examples/for_print.ts

import { readRun, saveFigure, saveTable, tableFigure } from "hopflow";

const { summary } = await readRun("outputs/loads");
await saveFigure(tableFigure(summary), "outputs/loads/recall.pdf", {
  width: 180,
  panels: ["A", "B"],
  smallPrint: false,
});
saveTable(summary.select("rule", "load", "metric", "median", "ci_low", "ci_high"), "outputs/loads/recall.tex");
