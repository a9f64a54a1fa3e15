import { type Grid, grid } from "../../plan/grid.ts";
import { seeds } from "../../plan/range.ts";
import type { CommandLine } from "./command_line.ts";
import { checkReadingFlags, typedDataset } from "./input.ts";

/** The grid that the flags describe. */
export async function readGrid(line: CommandLine): Promise<Grid> {
  const axes = line.flags.flatMap((flag) => flag.parameter ? [[flag.parameter, line.axis(flag)]] : []);
  const goals = line.goals();
  const patterns = line.text("patterns");
  checkReadingFlags(line);
  return grid({
    ...Object.fromEntries(axes),
    // Goals take the place of the default rules, but not of those that the user names.
    ...goals.length > 0 && { goal: goals, ...!line.has("rule") && { rule: [] } },
    seed: seeds(line.number("seeds") ?? 1, line.number("seed")),
    dataset: patterns === undefined ? undefined : await typedDataset(patterns, line),
  });
}
