import { firstValueFrom, fromEvent } from "rxjs";
import { causeOf } from "../../../../datasets/base/input_error.ts";
import { slownessOf } from "../../../../stages/kernel/webgpu/gpu.ts";
import type { Dataset } from "../../../../datasets/patterns/dataset.ts";
import { ENVELOPE, OFFER, type Offer, OFFERS, parseMessage, type WorkerStatus } from "../messages.ts";
import { parseAddress } from "../redis/address.ts";
import { checkRedis } from "../redis/check_redis.ts";
import { RedisConnections } from "../redis/redis_connections.ts";
import { within } from "../redis/within.ts";
import { Cores } from "./cores.ts";
import { ServedRun } from "./served_run.ts";
import { WorkerFiles } from "./worker_files.ts";

/** A coordinator that comes back within this time finds its trials still being worked on. */
const SILENCE_MS = 120_000;

/** How long a worker that is stopped tries to hand its jobs back. */
const LEAVING_MS = 2000;

/** What a worker is given. */
interface ServeOptions {
  /** The URLs of the modules that it may run. */
  readonly pipelines: readonly string[];
  readonly datasets: readonly Dataset[];
  readonly cores: number;
  /** Ends it. */
  readonly signal: AbortSignal;
  /** Told when a run starts, ends or is declined, and when Redis is lost. */
  onNotice(message: string): void;
}

/** A run that is on offer: the work for it, or why there is none, and the timer that ends it if the offers stop. */
interface OfferedRun {
  readonly work: ServedRun | string;
  timer?: ReturnType<typeof setTimeout>;
}

function workerName(): string {
  const mayAsk = Deno.permissions.querySync({ name: "sys", kind: "hostname" }).state === "granted";
  return `${mayAsk ? `${Deno.hostname()}-` : ""}${crypto.randomUUID().slice(0, 8)}`;
}

/** Works for every run on this Redis that it has the files for, until the signal ends it. */
export async function serve(redis: string, options: ServeOptions): Promise<void> {
  const { signal, onNotice } = options;
  const address = parseAddress(redis), files = new WorkerFiles(options.pipelines, options.datasets);
  await checkRedis(address);
  const connections = new RedisConnections(address, onNotice), cores = new Cores(options.cores), worker = workerName();
  const runs = new Map<string, OfferedRun>();
  const say = (run: string, status: WorkerStatus): Promise<unknown> => connections.publish(run, status);

  function takeUp(run: string, version: string, offer?: Offer): OfferedRun {
    try {
      const own = files.forRun(version, offer), work = new ServedRun(connections, run, own, cores);
      onNotice(`Serving run ${run}.`);
      for (const warning of slownessOf(own.gpu)) onNotice(`Warning: ${warning}`);
      return { work };
    } catch (error) {
      onNotice(`Declined run ${run}: ${causeOf(error)}.`);
      return { work: causeOf(error) };
    }
  }

  async function leave(run: string): Promise<void> {
    const { work, timer } = runs.get(run) ?? {};
    runs.delete(run);
    clearTimeout(timer);
    if (work instanceof ServedRun) {
      await work.end();
      onNotice(`Left run ${run} after ${work.done} trial${work.done === 1 ? "" : "s"}.`);
    }
    await say(run, { worker, state: "left" });
  }

  async function answer(message: string): Promise<unknown> {
    const envelope = parseMessage(ENVELOPE, message), offer = parseMessage(OFFER, message);
    if (!envelope) return;
    const { run, version, ended } = envelope;
    if (ended) return await leave(run);
    const offered = runs.get(run) ?? takeUp(run, version, offer), { work } = offered;
    runs.set(run, offered);
    clearTimeout(offered.timer);
    offered.timer = setTimeout(() => leave(run).catch((error) => connections.report(error)), SILENCE_MS);
    if (typeof work === "string") return await say(run, { worker, state: "declined", reason: work });
    work.drop(offer?.dropped ?? []);
    return await say(run, { worker, state: "serving", cores: cores.count, ...work.progress() });
  }

  const unit = cores.count === 1 ? "core" : "cores";
  const listening = connections
    .listen(OFFERS, () => onNotice(`Worker ${worker} waits for runs at ${address.shown}, with ${cores.count} ${unit}.`))
    .subscribe((message) => answer(message).catch((error) => connections.report(error)));
  if (!signal.aborted) await firstValueFrom(fromEvent(signal, "abort"));
  listening.unsubscribe();
  await within(LEAVING_MS, Promise.all([...runs.keys()].map(leave)));
  connections.close();
}
