import { createHash } from "node:crypto";
import { defer, Observable, share, type Subscriber } from "rxjs";
import type { TrialEvent } from "../../executor.ts";
import type { JobReply } from "../messages.ts";

/** After so many offers without word of a job, Redis is asked whether it still has it. */
const SILENT_TICKS = 3;

/** How long a reply that nobody waits for is kept. A restarted coordinator asks for it once it has read its journal. */
const EARLY_TICKS = 60;

interface PendingJob {
  readonly task: object;
  readonly subscriber: Subscriber<TrialEvent>;
  epoch: number;
  silent: number;
}

function advance(entry: PendingJob, epochs: readonly number[]): void {
  // A trial that is done again starts from its first epoch.
  for (const epoch of epochs) {
    if (epoch > entry.epoch) entry.subscriber.next({ type: "epoch", epoch: entry.epoch = epoch });
  }
}

/** The jobs that a coordinator waits for. However often one is done, it is counted once: the first reply settles it. */
export class PendingJobs {
  /** The jobs that were given up before their reply. */
  readonly dropped: Set<string> = new Set();
  readonly #open = new Map<string, PendingJob>();
  readonly #streams = new Map<string, Observable<TrialEvent>>();
  readonly #early = new Map<string, { reply: JobReply; age: number }>();

  constructor(readonly submit: (job: string) => void) {}

  /** The events of a task. Its job's id is a hash of it, so Redis takes no second copy from a restarted coordinator. */
  eventsOf(task: object): Observable<TrialEvent> {
    const job = `t${createHash("sha256").update(JSON.stringify(task)).digest("hex")}`;
    return defer(() => {
      const event$ = this.#streams.get(job) ?? this.#await(job, task).pipe(share());
      this.#streams.set(job, event$);
      return event$;
    });
  }

  /** Notes that a worker holds this job, and passes on the epochs that it has reached. */
  hear(job: string, epochs: readonly number[]): void {
    const entry = this.#open.get(job);
    if (!entry) return;
    entry.silent = 0;
    advance(entry, epochs);
  }

  settle(reply: JobReply): void {
    const { job, epochs, training, rows, evidence, network, failure } = reply, entry = this.#open.get(job);
    if (!entry) return void (failure ?? this.#early.set(job, { reply, age: 0 }));
    this.#close(job);
    const { subscriber } = entry;
    advance(entry, epochs);
    for (const row of training) subscriber.next({ type: "training", row });
    for (const row of rows) subscriber.next({ type: "row", row, evidence });
    if (network) subscriber.next({ type: "network", file: network });
    if (failure) subscriber.error(Object.assign(new Error(failure.message), { stack: failure.stack }));
    else subscriber.complete();
  }

  /** Ages the jobs by one offer, and gives the ones that no worker has spoken of for a while. */
  tick(): string[] {
    for (const [job, early] of this.#early) if (++early.age > EARLY_TICKS) this.#early.delete(job);
    return [...this.#open].filter(([, entry]) => ++entry.silent % SILENT_TICKS === 0).map(([job]) => job);
  }

  /** A job's task, if it is still waited for. */
  taskOf(job: string): object | undefined {
    return this.#open.get(job)?.task;
  }

  #await(job: string, task: object): Observable<TrialEvent> {
    return new Observable((subscriber) => {
      const entry = { task, subscriber, epoch: 0, silent: 0 }, early = this.#early.get(job);
      this.#open.set(job, entry);
      this.#early.delete(job);
      this.dropped.delete(job);
      if (early) queueMicrotask(() => this.settle(early.reply));
      else this.submit(job);
      return () => {
        if (this.#open.get(job) !== entry) return;
        this.#close(job);
        this.dropped.add(job);
      };
    });
  }

  #close(job: string): void {
    this.#open.delete(job);
    this.#streams.delete(job);
  }
}
