import { statusColumn, statusIn } from "../../../stages/measure/control/status.ts";
import { STORED } from "../../../stages/measure/recall/recall.ts";
import { standardColumn } from "../../../stages/results/aggregate/conditions.ts";
import { parametersOf, type Row, varyingColumns } from "../../../stages/trial/row.ts";
import { CAPACITY, capacity } from "../../studies/capacity.ts";
import { capacityRows, decidingRows } from "../../studies/scan/scan_tables.ts";
import type { Command } from "../command.ts";
import { type Flag, RUN_FLAGS, withDefaults } from "../flags/flags.ts";
import { under } from "../flags/headings.ts";
import { readScanOptions, SCAN_FLAGS } from "../flags/scan_flags.ts";
import { gridCommand } from "../grid_command.ts";
import { intervalTable } from "../terminal/interval_table.ts";
import { textChart } from "../terminal/text_chart.ts";

const STANDARD_FLAGS: readonly Flag[] = under("The scan", [
  { name: "metric", value: "COLUMN", help: "judge each load by this column, such as accuracy_target" },
  { name: "at-least", value: "NUMBER", help: `what a load must reach to count as stored; ${STORED} if not given` },
]);

function capacities(scans: readonly Row[]): string {
  if (scans.length === 0) return "";
  const rows = capacityRows(scans);
  const condition = varyingColumns(rows, parametersOf(rows), ["rule", "neurons"]);
  const shown = ["capacity", "ci_low", "ci_high", "seeds"];
  const hasDoubt = rows.some((row) => statusIn(row) !== "measured");
  const table = intervalTable(rows, condition, hasDoubt ? [...shown, statusColumn(rows[0])] : shown);
  const standards = [...new Set(rows.flatMap((row) => row[standardColumn(row)] ?? []))];
  const method = [`${rows[0].search} search`, ...standards].join(", ");
  return `Median capacity in patterns per neuron, with its 95% interval (${method})\n${table}`;
}

/** `deno task capacity`. */
export const capacityCommand: Command = gridCommand({
  kind: CAPACITY,
  purpose: "Raises the load until recall fails, for each combination of the axes.",
  flags: withDefaults([...SCAN_FLAGS, ...STANDARD_FLAGS, ...RUN_FLAGS], { rule: "hebbian,redundancy", seeds: "20" }),
  examples: [
    ["", "the paper's headline"],
    ["--rule hebbian --neurons 100,200,400", "Hebb's capacity as the network grows"],
    ["--rule redundancy --binning soft,hard --from 1.4 --seeds 5", "a quick look near the limit"],
    ["--rule hebbian,mpf --criterion exact --table capacity", "by strict fixed points, as CSV for another program"],
    ["--goal red=1,unq_t=-1:1:0.5 --search bisection --seeds 3", "a slice of the landscape of goals"],
  ],
  start: (trials, pipeline, options, line) =>
    capacity(trials, pipeline, {
      ...options,
      ...readScanOptions(line),
      metric: line.text("metric"),
      atLeast: line.number("at-least"),
    }),
  report(scans, trials, line) {
    const metric = line.text("metric") ?? "accuracy_cos", rows = decidingRows(trials);
    const top = rows.reduce((most, row) => Math.max(most, Number(row[metric]) || 0), 1);
    return [textChart(rows, metric, top), capacities(scans)];
  },
});
