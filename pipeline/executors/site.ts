import type { z } from "zod";
import { checked } from "../../stages/parameter_error.ts";
import { whole } from "../../stages/parameters.ts";
import type { LoadedPipeline } from "../pipeline.ts";
import type { RunOptions } from "../run_options.ts";
import type { Study } from "../study.ts";
import type { Site } from "./executor.ts";
import { inlineExecutor } from "./inline.ts";
import { WorkerPool } from "./pool.ts";

/** The schema of the option `workers`. */
export const WORKERS: z.ZodType<number> = whole(1, 1024).default(() => navigator.hardwareConcurrency);

/** The site that the options ask for. The queue's code and packages are loaded only for a run that uses them. */
export async function siteOf(study: Study, loaded: LoadedPipeline, options: RunOptions): Promise<Site> {
  const { pipeline, url, id } = loaded;
  const workers = checked("workers", WORKERS, options.workers);
  if (options.redis !== undefined) {
    const { queueSite } = await import("../queue/queue_site.ts");
    return queueSite(options.redis, loaded, study.jobs.datasets, options.onNotice ?? console.error);
  }
  if (!url) return { workers, open: () => inlineExecutor(pipeline, () => workers) };
  return { workers, open: () => new WorkerPool(url, workers, id.pipeline) };
}
