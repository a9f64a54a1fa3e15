import { checked } from "../../../datasets/base/checked.ts";
import { InputError } from "../../../datasets/base/input_error.ts";
import { readShipped, SHIPPED_NAMES } from "../../../datasets/read/read_dataset.ts";
import { ATOMS_ONLY, PROFILE } from "../../paper/experiments/setup.ts";
import { loadPipeline, STABILITY_PIPELINE, STANDARD_PIPELINE } from "../../plan/pipeline.ts";
import { WORKERS } from "../../plan/run_options.ts";
import type { Command } from "../command.ts";
import type { CommandLine } from "../flags/command_line.ts";
import { HELP_FLAG, READING_FLAGS, runFlags } from "../flags/flags.ts";
import { checkReadingFlags, typedDataset } from "../flags/input.ts";
import { onInterruption } from "../terminal/interruption.ts";
import { tell } from "../terminal/output.ts";

async function run(line: CommandLine): Promise<"interrupted"> {
  const redis = line.text("redis"), cores = checked("workers", WORKERS, line.number("workers"));
  if (redis === undefined) throw new InputError("Cannot run worker without --redis: it takes the URL that runs use");
  checkReadingFlags(line);
  const pipelines = [STANDARD_PIPELINE, STABILITY_PIPELINE, PROFILE, ATOMS_ONLY];
  for (const module of line.texts("pipeline")) pipelines.push(`${(await loadPipeline(module)).url}`);
  const datasets = await Promise.all(SHIPPED_NAMES.map((name) => readShipped(name)));
  for (const path of line.texts("patterns")) datasets.push(await typedDataset([path], line));

  const { serve } = await import("../../executors/queue/worker/serve.ts");
  const stop = new AbortController();
  onInterruption(() => stop.abort());
  await serve(redis, { pipelines, datasets, cores, signal: stop.signal, onNotice: tell });
  return "interrupted";
}

/** `deno task worker`. */
export const workerCommand: Command = {
  name: "worker",
  purpose: "Does the trials of every run that uses this Redis, until it is stopped.\n" +
    "It runs only hopflow's own pipelines and datasets, and the files that are named here.",
  flags: [
    { name: "redis", value: "URL", help: "the Redis that the runs use" },
    { name: "pipeline", value: "MODULE", help: "also serve runs of a module with these contents; repeatable" },
    { name: "patterns", value: "FILE", help: "also serve runs on these patterns; repeatable" },
    ...READING_FLAGS,
    ...runFlags("workers"),
    HELP_FLAG,
  ],
  examples: [["--redis redis://node1:6379", "lend all cores of this machine"]],
  run,
};
