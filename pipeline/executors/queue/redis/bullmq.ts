import type { QueueOptions } from "bullmq";
import type { RedisConnections } from "./redis_connections.ts";
import { PREFIX } from "./run_keys.ts";

// BullMQ's packer would look for a native add-on, for which Deno would ask the user's leave. Its messages are tiny here.
Deno.env.set("MSGPACKR_NATIVE_ACCELERATION_DISABLED", "true");

export const { Queue, WaitingError, Worker } = await import("bullmq");

/** What both ends of a queue are given. If BullMQ asked for the server's version and were refused, it would never recover. */
export function queueOptions({ redis }: RedisConnections): QueueOptions {
  return { connection: redis, prefix: PREFIX, skipVersionCheck: true };
}
