import type { z } from "zod";
import { checked } from "../../stages/parameter_error.ts";
import { whole } from "../../stages/parameters.ts";
import type { LoadedPipeline } from "../pipeline.ts";
import type { RunOptions } from "../run_options.ts";
import type { Study } from "../study.ts";
import type { Executor } from "./executor.ts";
import { inlineExecutor } from "./inline.ts";
import { WorkerPool } from "./pool.ts";

/** The schema of the option `workers`. */
export const WORKERS: z.ZodType<number> = whole(1, 1024).default(() => navigator.hardwareConcurrency);

/** Where a run's trials will be done. It holds nothing until it is opened. */
export interface Site {
  /** How many threads of this machine compute. */
  readonly workers: number;
  /** It is given the run's folder, if there is one, once that is claimed. */
  open(folder?: string): Executor;
}

/** The site that the options ask for. The queue's code and packages are loaded only for a run that uses them. */
export async function siteOf(study: Study, loaded: LoadedPipeline, options: RunOptions): Promise<Site> {
  const { pipeline, url, id } = loaded;
  const workers = checked("workers", WORKERS, options.workers);
  if (options.redis !== undefined) {
    const { queueSite } = await import("../queue/queue_site.ts");
    return queueSite(options.redis, loaded, study.jobs.datasets, options.onNotice ?? console.error);
  }
  if (!url) return { workers: 1, open: () => inlineExecutor(pipeline) };
  return { workers, open: () => new WorkerPool(url, workers, id.pipeline) };
}
