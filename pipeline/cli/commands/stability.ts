import { medianRows } from "../../../stages/results/aggregate/aggregate.ts";
import { parametersOf, type Row, varyingColumns } from "../../../stages/trial/row.ts";
import { STABILITY, stability, stabilityAreas } from "../../studies/stability.ts";
import type { Command } from "../command.ts";
import { axisFlagsBut, RUN_FLAGS, withDefaults } from "../flags/flags.ts";
import { gridCommand } from "../grid_command.ts";
import { intervalTable } from "../terminal/interval_table.ts";
import { mediansTable } from "../terminal/medians_table.ts";
import { textChart } from "../terminal/text_chart.ts";

function areas(rows: readonly Row[]): string {
  const curves = stabilityAreas(rows);
  if (curves.length === 0) return "";
  const by = varyingColumns(curves, parametersOf(curves, "seed"), ["rule"]);
  const table = intervalTable(medianRows(curves, by, "area"), by, ["area", "ci_low", "ci_high", "seeds"]);
  return `Median area under f_max, with its 95% interval\n${table}`;
}

/** `deno task stability`. */
export const stabilityCommand: Command = gridCommand({
  kind: STABILITY,
  purpose: "Finds f_max, the share of a cue that may be flipped, at each load, and the area under that curve.",
  flags: withDefaults(
    [...axisFlagsBut("flips", "stop_when_stored", "criterion"), ...RUN_FLAGS],
    { rule: "hebbian,redundancy", loads: "0.1:1:0.1", seeds: "5" },
  ),
  examples: [
    ["", "Hebb against redundancy"],
    ["--rule storkey,descent-l2,mpf --loads 0.2:0.8:0.2", "three classical rules"],
  ],
  start: stability,
  report: (rows) => [mediansTable(rows), textChart(rows, "f_max", 0.5), areas(rows)],
});
