import type { Job } from "bullmq";
import {
  catchError,
  concat,
  defer,
  EMPTY,
  filter,
  ignoreElements,
  lastValueFrom,
  map,
  merge,
  ReplaySubject,
  Subject,
  takeUntil,
  tap,
} from "rxjs";
import { causeOf } from "../../../../datasets/base/input_error.ts";
import type { Trial } from "../../../../stages/trial/trial.ts";
import { unlistedTrial } from "../../../plan/listed_trial.ts";
import { trialSet } from "../../../plan/trial_set.ts";
import type { Wanted } from "../../../plan/wanted.ts";
import type { TrialEvent } from "../../executor.ts";
import { WorkerPool } from "../../pool.ts";
import { type JobReply, replyBytes, TASK, TICK_MS, type WorkerProgress } from "../messages.ts";
import { queueOptions, WaitingError } from "../redis/bullmq.ts";
import type { RedisConnections } from "../redis/redis_connections.ts";
import { explained, isRefusal } from "../redis/refusals.ts";
import { RunKeys } from "../redis/run_keys.ts";
import type { Cores } from "./cores.ts";
import { PatientWorker } from "./patient_worker.ts";
import type { RunFiles } from "./worker_files.ts";

/** A job whose worker has not renewed its lock for this long goes to another, and fails once it has lost this many. */
const LOCK_MS = 6000, MOST_LOST_WORKERS = 5;

/** The most that Redis takes in one value. */
const MOST_BYTES = 512 * 2 ** 20;

function trialOf(data: unknown, { datasets }: RunFiles): { trial: Trial; wanted: Wanted } {
  const { data: task, error } = TASK.safeParse(data);
  if (!task) {
    const [{ path, message }] = error.issues;
    throw new Error(`Its spec is not valid, at ${path.join(".") || "the top"}: ${message}`);
  }
  const id = task.trial.dataset, dataset = datasets.find((dataset) => dataset.id === id);
  if (!dataset && id !== "random") throw new Error("Its spec names patterns that its run has not offered");
  const [trial] = trialSet([unlistedTrial(task.trial, dataset)]).trials;
  return { trial, wanted: task.wanted };
}

function note(reply: JobReply, event: TrialEvent): void {
  if (event.type === "epoch") reply.epochs.push(event.epoch);
  if (event.type === "training") reply.training.push(event.row);
  if (event.type === "row") {
    reply.rows.push(event.row);
    reply.evidence = event.evidence;
  }
  if (event.type !== "network") return;
  if (event.file.length > MOST_BYTES - 2 ** 20) throw new Error("Its network is past the 512 MB that Redis carries");
  reply.network = event.file;
}

/** A worker's work for one run. The trials are computed in a pool, so that this thread is free to renew their locks. */
export class ServedRun {
  /** How many trials it has sent back. */
  done = 0;
  readonly #held = new Set<JobReply>();
  readonly #dropped$ = new Subject<readonly string[]>();
  readonly #ended$ = new ReplaySubject<void>(1);
  readonly #keys: RunKeys;
  readonly #pool: WorkerPool;
  readonly #worker: PatientWorker;
  #refusal?: string;

  constructor(readonly connections: RedisConnections, run: string, readonly files: RunFiles, readonly cores: Cores) {
    this.#keys = new RunKeys(connections.redis, run);
    this.#pool = new WorkerPool(files.pipeline.url, cores.count, files.pipeline.id);
    this.#worker = new PatientWorker(run, (job, token) => this.#process(job, token), {
      ...queueOptions(connections),
      concurrency: cores.count,
      lockDuration: LOCK_MS,
      lockRenewTime: LOCK_MS / 3,
      maxStalledCount: MOST_LOST_WORKERS - 1,
      stalledInterval: TICK_MS,
    }).on("error", (error) => this.#report(error));
  }

  /** What has happened since the last call. */
  progress(): WorkerProgress {
    const jobs = Object.fromEntries(this.#held.values().map(({ job, epochs }) => [job, epochs.splice(0)]));
    const refusal = this.#refusal;
    this.#refusal = undefined;
    return { jobs, refusal };
  }

  /** Stops work on these jobs, if it holds them. */
  drop(jobs: readonly string[]): void {
    this.#dropped$.next(jobs);
  }

  /** Stops all work, and hands the jobs back for others to take at once. */
  async end(): Promise<void> {
    const closed = this.#worker.close();
    this.#ended$.next();
    this.#pool.close();
    await closed;
    await this.#keys.clear();
  }

  #report(error: unknown): void {
    this.connections.report(error);
    if (isRefusal(error)) this.#refusal = explained(error);
  }

  async #process(job: Job, token?: string): Promise<void> {
    const reply: JobReply = { job: `${job.id}`, epochs: [], training: [], rows: [] };
    this.#held.add(reply);
    try {
      if (await this.#deliver(job.data, reply)) this.done++;
      else if (this.#worker.closing) {
        await job.moveToWait(token);
        throw new WaitingError();
      }
    } finally {
      this.#held.delete(reply);
    }
  }

  /** Fills in the reply and sends it, unless the job is stopped first. A trial that throws has a reply too. */
  #deliver(data: unknown, reply: JobReply): Promise<boolean> {
    const computed$ = defer(() => {
      const { trial, wanted } = trialOf(data, this.files);
      return this.cores.inTurn(this.#pool.run(trial, wanted));
    }).pipe(
      tap((event) => note(reply, event)),
      ignoreElements(),
      catchError((error) => {
        reply.failure = { message: causeOf(error), stack: error instanceof Error ? error.stack : undefined };
        return EMPTY;
      }),
    );
    const sent$ = this.connections.insist(
      () => this.#keys.redis.rpush(this.#keys.replies, replyBytes(reply)),
      (error) => this.#report(error),
    );
    const stop$ = merge(this.#ended$, this.#dropped$.pipe(filter((jobs) => jobs.includes(reply.job))));
    return lastValueFrom(concat(computed$, sent$).pipe(map(() => true), takeUntil(stop$)), { defaultValue: false });
  }
}
