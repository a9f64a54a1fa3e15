import { checked } from "../../datasets/base/checked.ts";
import type { PreparedExecutor } from "../executors/executor.ts";
import { inlineExecutor } from "../executors/inline.ts";
import { WorkerPool } from "../executors/pool.ts";
import { gpuFor, type KernelWork } from "../plan/kernel_work.ts";
import type { LoadedPipeline } from "../plan/pipeline.ts";
import { type RunOptions, WORKERS } from "../plan/run_options.ts";
import type { Study } from "../plan/study.ts";

/** The executor that the options ask for. The queue's code and packages are loaded only for a run that uses them. */
export async function chooseExecutor(
  study: Study,
  loaded: LoadedPipeline,
  options: RunOptions,
  onNotice: (message: string) => void,
  { onGpu }: KernelWork,
): Promise<PreparedExecutor> {
  const { pipeline, url, id } = loaded;
  const workers = checked("workers", WORKERS, options.workers);
  if (options.redis !== undefined) {
    const { prepareQueue } = await import("../executors/queue/coordinator/prepare_queue.ts");
    return prepareQueue(options.redis, loaded, study.jobs.datasets, onNotice, onGpu !== undefined);
  }
  const gpu = onGpu && gpuFor(onGpu);
  if (!url) return { workers, gpu, open: () => inlineExecutor(pipeline, () => workers) };
  return { workers, gpu, open: () => new WorkerPool(url, workers, id.pipeline) };
}
