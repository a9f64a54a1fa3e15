import { InputError } from "../../../../datasets/base/input_error.ts";
import type { Dataset } from "../../../../datasets/patterns/dataset.ts";
import type { LoadedPipeline } from "../../../plan/pipeline.ts";
import type { PreparedExecutor } from "../../executor.ts";
import { needsOf } from "../needs.ts";
import { parseAddress } from "../redis/address.ts";
import { checkRedis } from "../redis/check_redis.ts";
import { RedisConnections } from "../redis/redis_connections.ts";
import { QueueExecutor } from "./queue_executor.ts";
import { runId } from "./run_id.ts";

/** The executor for the workers that serve the Redis at this URL. A Redis that cannot be reached is refused here. */
export async function prepareQueue(
  redis: string,
  { url, id }: LoadedPipeline,
  datasets: readonly Dataset[],
  onNotice: (message: string) => void,
  needsGpu = false,
): Promise<PreparedExecutor> {
  if (!url) {
    throw new InputError("Cannot send a function through Redis: put the pipeline in a module that the workers have");
  }
  const address = parseAddress(redis);
  await checkRedis(address);
  const needs = needsOf({ url, id: id.pipeline }, datasets, needsGpu);
  return {
    workers: 0,
    open(folder) {
      const id = runId(needs, folder);
      return new QueueExecutor(new RedisConnections(address, onNotice), id, needs);
    },
  };
}
