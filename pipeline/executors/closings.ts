import type { Executor } from "./executor.ts";

const closings = new Set<Promise<void>>();

/** Closes an executor. A stream that is unsubscribed from cannot wait for that, so it is noted for `allClosed`. */
export async function closeExecutor(executor?: Executor): Promise<void> {
  const closing = Promise.resolve(executor?.close());
  closings.add(closing);
  await closing;
  closings.delete(closing);
}

/** To be awaited before `Deno.exit`, which would leave a queue's keys in Redis. */
export async function allClosed(): Promise<void> {
  await Promise.all(closings);
}
