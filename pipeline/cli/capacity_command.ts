import { capacity, capacityRows, SCAN_DEFAULTS } from "../capacity.ts";
import { pick } from "../../stages/aggregate/aggregate.ts";
import { PARAMETER_COLUMNS, type Row } from "../../stages/row.ts";
import type { Command } from "./command.ts";
import { AXIS_FLAGS, type Flag, RUN_FLAGS, withDefaults } from "./flags.ts";
import { accuracyChart } from "./text_chart.ts";
import { textTable, varyingColumns } from "./text_table.ts";

const SCAN_FLAGS: readonly Flag[] = [
  {
    name: "from",
    value: "LOAD",
    help: `the first load; 0.2 for infomorphic rules and ${SCAN_DEFAULTS.from} for others if not given`,
  },
  { name: "step", value: "LOAD", help: "the step from load to load", default: `${SCAN_DEFAULTS.step}` },
  { name: "to", value: "LOAD", help: "the last load", default: `${SCAN_DEFAULTS.to}` },
];

function capacities(scans: readonly Row[]): string {
  if (scans.length === 0) return "";
  const rows = capacityRows(scans);
  const condition = varyingColumns(rows, PARAMETER_COLUMNS, ["rule", "neurons"]);
  const shown = [...condition, "capacity", "ci_low", "ci_high", "seeds"];
  const table = textTable(rows.map((row) => pick(row, shown)), [...condition, "seeds"]);
  const censored = scans.filter((scan) => scan.censored).length;
  const caveat =
    `\n${censored} of ${scans.length} scans ran out of loads or patterns without failing: those are lower bounds.`;
  return `Median capacity in patterns per neuron, with its 95% interval\n${table}${censored > 0 ? caveat : ""}`;
}

/** `deno task capacity`. */
export const capacityCommand: Command = {
  name: "capacity",
  purpose: "Raises the load until recall fails, for each combination of the axes. Each training stops once it stores.",
  flags: withDefaults(
    [
      ...AXIS_FLAGS.filter(({ parameter }) => parameter !== "load" && parameter !== "stop_when_stored"),
      ...SCAN_FLAGS,
      ...RUN_FLAGS,
    ],
    { rule: "hebbian,redundancy", seeds: "20" },
  ),
  examples: [
    ["", "the paper's headline"],
    ["--rule hebbian --neurons 100,200,400", "Hebb's capacity as the network grows"],
    ["--rule redundancy --binning soft,hard --from 1.4 --seeds 5", "a quick look near the limit"],
  ],
  unit: "scans",
  start: (trials, pipeline, options, line) =>
    capacity(trials, pipeline, {
      ...options,
      from: line.number("from"),
      step: line.number("step"),
      to: line.number("to"),
    }),
  report: (scans, trials) => [capacities(scans), accuracyChart(trials)],
};
