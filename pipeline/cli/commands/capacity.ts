import { pick } from "../../../stages/aggregate/aggregate.ts";
import { parametersOf, type Row, varyingColumns } from "../../../stages/row.ts";
import { capacity } from "../../studies/capacity.ts";
import { capacityRows } from "../../studies/scan.ts";
import type { Command } from "../command.ts";
import { RUN_FLAGS, withDefaults } from "../flags/flags.ts";
import { readScanOptions, SCAN_FLAGS } from "../flags/scan_flags.ts";
import { gridCommand } from "../grid_command.ts";
import { textChart } from "../terminal/text_chart.ts";
import { textTable } from "../terminal/text_table.ts";

function capacities(scans: readonly Row[]): string {
  if (scans.length === 0) return "";
  const rows = capacityRows(scans);
  const condition = varyingColumns(rows, parametersOf(rows), ["rule", "neurons"]);
  const shown = [...condition, "capacity", "ci_low", "ci_high", "seeds"];
  const table = textTable(rows.map((row) => pick(row, shown)), [...condition, "seeds"]);
  const censored = scans.filter((scan) => scan.censored).length;
  const caveat =
    `\n${censored} of ${scans.length} scans ran out of loads or patterns without failing: those are lower bounds.`;
  return `Median capacity in patterns per neuron, with its 95% interval (${rows[0].search} search)\n${table}${
    censored > 0 ? caveat : ""
  }`;
}

/** `deno task capacity`. */
export const capacityCommand: Command = gridCommand({
  name: "capacity",
  purpose: "Raises the load until recall fails, for each combination of the axes. Each training stops once it stores.",
  flags: withDefaults([...SCAN_FLAGS, ...RUN_FLAGS], { rule: "hebbian,redundancy", seeds: "20" }),
  examples: [
    ["", "the paper's headline"],
    ["--rule hebbian --neurons 100,200,400", "Hebb's capacity as the network grows"],
    ["--rule redundancy --binning soft,hard --from 1.4 --seeds 5", "a quick look near the limit"],
    ["--goal red=1,unq_t=-1:1:0.5 --search bisection --seeds 3", "a slice of the landscape of goals"],
  ],
  unit: "scans",
  start: (trials, pipeline, options, line) => capacity(trials, pipeline, { ...options, ...readScanOptions(line) }),
  report: (scans, trials) => [capacities(scans), textChart(trials, "accuracy_cos", 1)],
});
