// A shard's list of its jobs, each with the trials that it made. With it, `merge` puts a journal's results in order
// without the pipeline or the patterns file.

import { z } from "zod";
import { causeOf } from "../../datasets/base/input_error.ts";
import { PARAMETER_NAMES } from "../../stages/trial/parameters.ts";
import { ROW } from "../../stages/trial/row.ts";
import type { Trial } from "../../stages/trial/trial.ts";
import { LISTED_TRIAL, listedTrial } from "../plan/listed_trial.ts";
import type { JobResult } from "../plan/study.ts";

/** The list's name in a shard's folder. */
export const JOB_LIST = "jobs.ndjson";

/** The schema of one line of the list. Each trial is given by the parameters in which it differs from its job. */
export const LISTED_JOB = z.object({
  job: LISTED_TRIAL,
  trials: z.array(ROW),
  failure: z.object({ trial: ROW, cause: z.string(), stack: z.string().optional() }).optional(),
});

/** The line for a job that has ended, with its newline. */
export function jobLine({ job, asked, trials, failure }: JobResult): string {
  const changesIn = (trial: Trial): object =>
    Object.fromEntries(PARAMETER_NAMES.filter((name) => trial[name] !== job[name]).map((name) => [name, trial[name]]));
  return JSON.stringify({
    job: listedTrial(job),
    trials: asked.slice(0, trials.length).map(changesIn),
    failure: failure && {
      trial: changesIn(failure.trial),
      cause: causeOf(failure.error),
      stack: failure.error instanceof Error ? failure.error.stack : undefined,
    },
  }) + "\n";
}
