import { groupRows, pick, summaryRows } from "../../stages/aggregate/aggregate.ts";
import type { Row } from "../../stages/row.ts";
import { conditionColumns, sweep } from "../sweep.ts";
import type { Command } from "./command.ts";
import { AXIS_FLAGS, RUN_FLAGS, withDefaults } from "./flags.ts";
import { accuracyChart } from "./text_chart.ts";
import { textTable, varyingColumns } from "./text_table.ts";

/** One line for each condition, with the median of every metric. */
function medians(rows: readonly Row[]): string {
  const condition = conditionColumns(rows).filter((column) => column !== "patterns");
  const shown = varyingColumns(rows, condition, ["rule", "load"]);
  const summary = summaryRows(rows, { by: shown, resamples: 1 });
  const lines = groupRows(summary, shown).map((group) => (
    { ...pick(group[0], shown), ...Object.fromEntries(group.map(({ metric, median }) => [metric, median])) }
  ));
  return lines.length === 0 ? "" : `Medians over the seeds\n${textTable(lines, shown)}`;
}

/** `deno task sweep`. */
export const sweepCommand: Command = {
  name: "sweep",
  purpose: "Trains and tests a network for every combination of the axes.",
  flags: withDefaults([...AXIS_FLAGS, ...RUN_FLAGS], { rule: "hebbian,redundancy", loads: "0.1:2:0.1", seeds: "3" }),
  examples: [
    ["", "Hebb against redundancy, with the paper's parameters"],
    ["--rule hebbian --neurons 500 --loads 0.05:0.3:0.05 --seeds 20", "where Hebbian recall breaks down"],
    ["--goal red=1,syn=-0.5 --loads 1.5,1.7 --stop-when-stored", "a goal of your own"],
    ["--patterns digits --loads 0.25,0.5 --flips 0,0.05", "handwritten digits, from damaged cues"],
    ["--rule hebbian --stdout ndjson", "rows for another program"],
  ],
  unit: "trials",
  start: sweep,
  report: (rows) => [medians(rows), accuracyChart(rows)],
};
