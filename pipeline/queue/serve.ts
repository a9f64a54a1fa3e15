import { firstValueFrom, fromEvent } from "rxjs";
import type { Dataset } from "../../datasets/dataset.ts";
import { causeOf } from "../../datasets/input_error.ts";
import { parseAddress } from "./address.ts";
import { Cores } from "./cores.ts";
import { Link } from "./link.ts";
import { ENVELOPE, OFFER, type Offer, OFFERS, parseMessage, type Status } from "./messages.ts";
import { Repertoire } from "./repertoire.ts";
import { Shift } from "./shift.ts";
import { within } from "./within.ts";

/** A coordinator that comes back within this time finds its trials still being worked on. */
const SILENCE_MS = 120_000;

/** How long a worker that is stopped tries to hand its jobs back. */
const LEAVING_MS = 2000;

/** What a worker is given. */
export interface ServeOptions {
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
interface Engagement {
  readonly work: Shift | string;
  timer?: ReturnType<typeof setTimeout>;
}

function workerName(): string {
  const mayAsk = Deno.permissions.querySync({ name: "sys", kind: "hostname" }).state === "granted";
  return `${mayAsk ? `${Deno.hostname()}-` : ""}${crypto.randomUUID().slice(0, 8)}`;
}

/** Works for every run on this Redis that it has the files for, until the signal ends it. */
export async function serve(redis: string, options: ServeOptions): Promise<void> {
  const { signal, onNotice } = options;
  const address = parseAddress(redis), repertoire = new Repertoire(options.pipelines, options.datasets);
  await Link.check(address);
  const link = new Link(address, onNotice), cores = new Cores(options.cores), worker = workerName();
  const runs = new Map<string, Engagement>();
  const say = (run: string, status: Status): Promise<unknown> => link.publish(run, status);

  function engage(run: string, version: string, offer?: Offer): Engagement {
    try {
      const work = new Shift(link, run, repertoire.kitFor(version, offer), cores);
      onNotice(`Serving run ${run}.`);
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
    if (work instanceof Shift) {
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
    const engagement = runs.get(run) ?? engage(run, version, offer), { work } = engagement;
    runs.set(run, engagement);
    clearTimeout(engagement.timer);
    engagement.timer = setTimeout(() => leave(run).catch((error) => link.report(error)), SILENCE_MS);
    if (typeof work === "string") return await say(run, { worker, state: "declined", reason: work });
    work.drop(offer?.dropped ?? []);
    return await say(run, { worker, state: "serving", cores: cores.count, jobs: work.progress() });
  }

  const unit = cores.count === 1 ? "core" : "cores";
  const listening = link
    .listen(OFFERS, () => onNotice(`Worker ${worker} waits for runs at ${address.shown}, with ${cores.count} ${unit}.`))
    .subscribe((message) => answer(message).catch((error) => link.report(error)));
  if (!signal.aborted) await firstValueFrom(fromEvent(signal, "abort"));
  listening.unsubscribe();
  await within(LEAVING_MS, Promise.all([...runs.keys()].map(leave)));
  link.close();
}
