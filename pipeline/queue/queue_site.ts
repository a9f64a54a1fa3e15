import { InputError } from "../../datasets/input_error.ts";
import type { Dataset } from "../../datasets/dataset.ts";
import type { Site } from "../executors/executor.ts";
import type { LoadedPipeline } from "../pipeline.ts";
import { parseAddress } from "./address.ts";
import { Link } from "./link.ts";
import { needsOf } from "./needs.ts";
import { QueueExecutor } from "./queue_executor.ts";
import { runId } from "./run_id.ts";

/** The workers that serve the Redis at this URL, as a site. A Redis that cannot be reached is refused here. */
export async function queueSite(
  redis: string,
  { url, id }: LoadedPipeline,
  datasets: readonly Dataset[],
  onNotice: (message: string) => void,
): Promise<Site> {
  if (!url) {
    throw new InputError("Cannot send a function through Redis: put the pipeline in a module that the workers have");
  }
  const address = parseAddress(redis);
  await Link.check(address);
  const needs = needsOf({ url, id: id.pipeline }, datasets);
  return {
    workers: 0,
    open(folder) {
      const id = runId(needs, folder);
      return new QueueExecutor(new Link(address, onNotice), id, needs);
    },
  };
}
