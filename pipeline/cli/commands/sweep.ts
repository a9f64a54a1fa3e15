import { SWEEP, sweep } from "../../studies/sweep.ts";
import type { Command } from "../command.ts";
import { AXIS_FLAGS, RUN_FLAGS, withDefaults } from "../flags/flags.ts";
import { gridCommand } from "../grid_command.ts";
import { mediansTable } from "../terminal/medians_table.ts";
import { textChart } from "../terminal/text_chart.ts";

/** `deno task sweep`. */
export const sweepCommand: Command = gridCommand({
  kind: SWEEP,
  purpose: "Trains and tests a network for every combination of the axes.",
  flags: withDefaults([...AXIS_FLAGS, ...RUN_FLAGS], { rule: "hebbian,redundancy", loads: "0.1:2:0.1", seeds: "3" }),
  examples: [
    ["", "Hebb against redundancy, with the paper's parameters"],
    ["--rule hebbian --neurons 500 --loads 0.05:0.3:0.05 --seeds 20", "where Hebbian recall breaks down"],
    ["--goal red=1,syn=-0.5 --loads 1.5,1.7 --stop-when-stored", "a goal of your own"],
    ["--loads 1.5 --seeds 1 --trace", "the goal, atoms and accuracy as learning goes"],
    ["--patterns digits --loads 0.25,0.5 --flips 0,0.05", "handwritten digits, from damaged cues"],
    ["--rule hebbian --stdout ndjson", "rows for another program"],
  ],
  start: sweep,
  report: (rows) => [mediansTable(rows), textChart(rows, "accuracy_cos", 1)],
});
