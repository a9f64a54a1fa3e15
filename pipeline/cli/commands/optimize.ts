import { parametersOf, type Row, varyingColumns } from "../../../stages/trial/row.ts";
import { EFFORT } from "../../studies/optimize/effort.ts";
import { OPTIMIZE, optimize } from "../../studies/optimize/optimize.ts";
import type { Command } from "../command.ts";
import type { CommandLine } from "../flags/command_line.ts";
import { type Flag, flagName, RUN_FLAGS, withDefaults } from "../flags/flags.ts";
import { readScanOptions, SCAN_FLAGS } from "../flags/scan_flags.ts";
import { gridCommand } from "../grid_command.ts";
import { intervalTable } from "../terminal/interval_table.ts";

const EFFORT_FLAGS: readonly Flag[] = Object.entries(EFFORT).map(([option, schema]) => ({
  name: flagName(option),
  value: "NUMBER",
  help: `${schema.description}`,
  default: `${schema.parse(undefined)}`,
  heading: "The search",
}));

function readEffort(line: CommandLine): object {
  return Object.fromEntries(Object.keys(EFFORT).map((option) => [option, line.number(flagName(option))]));
}

/** A line for each goal that beats all before it on its seed, and for each that is validated. */
function news(row: Row, earlier: readonly Row[]): string | undefined {
  const { seed, generation, capacity, validated_capacity, seeds, rule } = row;
  if (validated_capacity !== null) {
    return `validated on ${seeds} seeds: ${Number(validated_capacity).toFixed(3)}  ${rule}`;
  }
  if (earlier.some((other) => other.seed === seed && Number(other.capacity) >= Number(capacity))) return undefined;
  return `seed ${seed}, generation ${generation}: ${Number(capacity).toFixed(3)}  ${rule}`;
}

function bestGoals(rows: readonly Row[]): string {
  const finalists = rows.filter(({ validated_capacity }) => validated_capacity !== null)
    .sort((a, b) => Number(b.validated_capacity) - Number(a.validated_capacity));
  if (finalists.length === 0) return "";
  const condition = [...varyingColumns(finalists, parametersOf(finalists), ["rule", "seed"]), "generation"];
  const table = intervalTable(finalists, condition, ["capacity", "validated_capacity", "ci_low", "ci_high"]);
  return `The best goals: capacity on the search's own seed, then the median on fresh ones\n${table}`;
}

/** `deno task optimize`. */
export const optimizeCommand: Command = gridCommand({
  kind: OPTIMIZE,
  purpose: "Searches the five γ in [-1, 1] for the highest capacity, by CMA-ES: once for each seed and starting goal.",
  flags: withDefaults([...SCAN_FLAGS, ...EFFORT_FLAGS, ...RUN_FLAGS], {
    rule: "red=0",
    search: "bisection",
    seeds: "1",
  }),
  examples: [
    ["", "one search, from the goal whose every γ is 0"],
    ["--rule redundancy --sigma 0.2 --generations 5 --seeds 3", "three short searches near redundancy"],
  ],
  start: (trials, pipeline, options, line) =>
    optimize(trials, pipeline, { ...options, ...readScanOptions(line), ...readEffort(line) }),
  news,
  report: (candidates) => [bestGoals(candidates)],
});
