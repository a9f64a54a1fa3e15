import { checked } from "../../../datasets/base/checked.ts";
import { ParameterError } from "../../../datasets/base/parameter_error.ts";
import type { None } from "../../../stages/trial/declared.ts";
import { PARAMETERS } from "../../../stages/trial/parameters.ts";
import { datasetId } from "../../../stages/trial/trial.ts";
import { type Grid, grid } from "../../plan/grid.ts";
import { seeds } from "../../plan/range.ts";
import { tell } from "../terminal/output.ts";
import { valuesOfItem } from "./axis_values.ts";
import type { CommandLine } from "./command_line.ts";
import { checkReadingFlags, typedDataset } from "./input.ts";

/** Warns if the patterns or the pipeline that a `run.json` names have changed since its run. */
function tellChanges(line: CommandLine, trials: Grid): void {
  const { config, module, typed } = line.given, recorded = config?.record?.settings;
  const changed = {
    patterns: datasetId(trials) !== recorded?.dataset,
    pipeline: module?.id.pipeline !== recorded?.pipeline,
  };
  for (const [name, isChanged] of Object.entries(changed)) {
    if (!recorded || !isChanged || typed.has(name) || !line.has(name)) continue;
    tell(`Warning: ${line.text(name)} is not what it was for the run of ${config?.path}, so the results may differ.`);
  }
}

/** The seeds that `--seed` lists, or else as many as `--seeds` says from that one on. */
function readSeeds(line: CommandLine): number[] {
  const text = line.text("seed") ?? "", { typed } = line.given;
  if (!/[,:]/.test(text)) return seeds(line.number("seeds") ?? 1, line.number("seed"));
  // A typed list wins over a config's count, as any typed flag wins.
  if (typed.has("seeds") || line.has("seeds") && !typed.has("seed")) {
    throw new ParameterError(
      "seeds",
      line.text("seeds"),
      `--seed ${text} lists the seeds already; leave out one of the two`,
    );
  }
  return text.split(",").flatMap((item) => valuesOfItem({ name: "seed", schema: PARAMETERS.seed }, item.trim()))
    .map((seed) => checked("seed", PARAMETERS.seed, seed));
}

/** The grid that the flags describe. */
export async function readGrid(line: CommandLine): Promise<Grid> {
  const axes = line.axes(), goals = line.goals(), patterns = line.text("patterns");
  checkReadingFlags(line);
  const trials = grid<None>({
    ...axes,
    // Goals take the place of the default rules, but not of those that the user names.
    ...goals.length > 0 && { goal: goals, ...!line.has("rule") && { rule: [] } },
    seed: readSeeds(line),
    dataset: patterns === undefined ? undefined : await typedDataset([patterns], line),
  }, line.given.module ?? {});
  tellChanges(line, trials);
  return trials;
}
