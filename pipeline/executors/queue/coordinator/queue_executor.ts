import type { Buffer } from "node:buffer";
import type { Queue as BullQueue } from "bullmq";
import { exhaustMap, type Observable, repeat, ReplaySubject, skip, Subscription, timer } from "rxjs";
import type { Trial } from "../../../../stages/trial/trial.ts";
import { listedTrial } from "../../../plan/listed_trial.ts";
import type { Wanted } from "../../../plan/wanted.ts";
import type { Executor, TrialEvent } from "../../executor.ts";
import { type Needs, type Offer, OFFERS, parseMessage, parseReply, STATUS, TICK_MS } from "../messages.ts";
import { Queue, queueOptions } from "../redis/bullmq.ts";
import type { RedisConnections } from "../redis/redis_connections.ts";
import { RunKeys } from "../redis/run_keys.ts";
import { within } from "../redis/within.ts";
import { KnownWorkers } from "./known_workers.ts";
import { PendingJobs } from "./pending_jobs.ts";
import type { RunId } from "./run_id.ts";

/** How long the end of a run waits for the workers to leave, and how long for Redis. */
const FAREWELL_MS = 2000, CLEARING_MS = 5000;

/** The coordinator: it hands trials to the workers that serve a Redis. docs/architecture.md says how it recovers. */
export class QueueExecutor implements Executor {
  readonly concurrency$: Observable<number>;
  readonly #jobs = new PendingJobs((job) => this.#submit(job).catch((error) => this.connections.report(error)));
  readonly #left$ = new ReplaySubject<void>(Infinity, FAREWELL_MS);
  readonly #working = new Subscription();
  readonly #listening: Subscription;
  readonly #workers: KnownWorkers;
  readonly #keys: RunKeys;
  readonly #queue: BullQueue;
  readonly #caughtUp: Promise<void>;

  constructor(readonly connections: RedisConnections, readonly runId: RunId, readonly needs: Needs) {
    const report = (error: unknown): void => connections.report(error);
    this.#workers = new KnownWorkers(connections.address.shown, connections.onNotice);
    this.concurrency$ = this.#workers.cores$;
    this.#keys = new RunKeys(connections.redis, runId.id);
    this.#keys.clearAbandoned().catch(report);
    this.#queue = new Queue(runId.id, {
      ...queueOptions(connections),
      streams: { events: { maxLen: 10 } },
      defaultJobOptions: { removeOnComplete: true },
    }).on("error", report);

    const offer$ = timer(0, TICK_MS).pipe(exhaustMap(() => this.#tick().catch(report)));
    this.#listening = connections.listen(runId.id, () => this.#working.add(offer$.subscribe()))
      .subscribe((message) => this.#hear(message));

    this.#caughtUp = this.#catchUp().catch(report);
    const inbox = connections.another();
    this.#working.add(
      connections.insist(() => this.#caughtUp.then(() => inbox.blpopBuffer(this.#keys.replies, 0)))
        .pipe(repeat())
        .subscribe((popped) => popped && this.#receive(popped[1])),
    );
  }

  run(trial: Trial, { networks = false, training = false }: Wanted = {}): Observable<TrialEvent> {
    return this.#jobs.eventsOf({ trial: listedTrial(trial), wanted: { networks, training } });
  }

  async close(): Promise<void> {
    this.#working.unsubscribe();
    if (await within(CLEARING_MS, this.#clear())) this.runId.forget();
    else this.connections.onNotice("Redis may still hold keys of this run. Any run on it removes them after a day.");
    this.#listening.unsubscribe();
    this.connections.close();
  }

  /** Takes in the replies that came while the coordinator was away, so that their trials are not sent out again. */
  async #catchUp(): Promise<void> {
    for (let bytes; (bytes = await this.connections.redis.lpopBuffer(this.#keys.replies));) this.#receive(bytes);
  }

  async #submit(job: string): Promise<void> {
    await this.#caughtUp;
    const task = this.#jobs.taskOf(job);
    if (task) await this.#queue.add("trial", task, { jobId: job });
  }

  #receive(bytes: Buffer): void {
    const reply = parseReply(bytes);
    if (reply) this.#jobs.settle(reply);
  }

  #offer(ended: boolean): Promise<number> {
    const offer: Offer = { run: this.runId.id, ...this.needs, dropped: [...this.#jobs.dropped], ended };
    return this.connections.publish(OFFERS, offer);
  }

  #hear(message: string): void {
    const status = parseMessage(STATUS, message);
    if (!status) return;
    this.#workers.hear(status);
    if (status.state === "left") this.#left$.next();
    if (status.state !== "serving") return;
    for (const [job, epochs] of Object.entries(status.jobs)) this.#jobs.hear(job, epochs);
  }

  async #tick(): Promise<void> {
    await Promise.all([this.#keys.keep(), this.#offer(false)]);
    this.#workers.tick();
    await Promise.all(this.#jobs.tick().map((job) => this.#recover(job)));
  }

  /**
   * Sends a job again if Redis has lost it, and fails one that BullMQ gave up on. BullMQ itself handles dead workers.
   */
  async #recover(job: string): Promise<void> {
    const state = await this.#queue.getJobState(job);
    if (state !== "unknown" && state !== "failed") return;
    const reason = (await this.#queue.getJob(job))?.failedReason;
    await this.#queue.remove(job);
    if (state === "unknown") return this.#submit(job);
    const message = /stalled/.test(`${reason}`) ? "Each worker that took it was lost; it may need more memory" : reason;
    this.#jobs.settle({ job, epochs: [], training: [], rows: [], failure: { message: `${message}` } });
  }

  async #clear(): Promise<void> {
    await this.#queue.waitUntilReady();
    await this.#keys.release();
    const workers = await this.#offer(true);
    if (workers > 0) await within(FAREWELL_MS, this.#left$.pipe(skip(workers - 1)));
    await this.#keys.clear();
  }
}
