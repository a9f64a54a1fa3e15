import type { Executor } from "./executor.ts";

const closings = new Set<Promise<void>>();

/** Closes an executor. An unsubscription cannot wait for that to end, so `allClosed` keeps track of it. */
export async function closeExecutor(executor?: Executor): Promise<void> {
  const closing = Promise.resolve(executor?.close());
  closings.add(closing);
  await closing;
  closings.delete(closing);
}

/** Waits until every executor has closed. A `Deno.exit` before that would leave a queue's keys in Redis. */
export async function allClosed(): Promise<void> {
  await Promise.all(closings);
}
