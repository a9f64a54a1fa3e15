import type { Redis } from "ioredis";

/** What all of hopflow's keys and channels start with. BullMQ puts those of a queue under `hopflow:<its name>:`. */
export const PREFIX = "hopflow";

/** The runs that may have keys, scored by when their coordinator was last alive. */
const RUNS = `${PREFIX}:runs`;

/** How long a killed coordinator's keys are kept for it. */
const KEPT_MS = 24 * 60 * 60 * 1000;

/** The keys of one run. */
export class RunKeys {
  /** The list of replies. */
  readonly replies: string;

  constructor(readonly redis: Redis, readonly run: string) {
    this.replies = `${PREFIX}:${run}:replies`;
  }

  /** Notes in Redis that the run's coordinator is alive. */
  async keep(): Promise<void> {
    await this.redis.zadd(RUNS, Date.now(), this.run);
  }

  /** Notes in Redis that the run has ended. */
  async release(): Promise<void> {
    await this.redis.zrem(RUNS, this.run);
  }

  /** Removes the run's keys, unless its coordinator may still need them. Whoever writes a key last calls this. */
  async clear(): Promise<void> {
    if (await this.redis.zscore(RUNS, this.run) !== null) return;
    for await (const keys of this.redis.scanStream({ match: `${PREFIX}:${this.run}:*`, count: 1000 })) {
      if (keys.length > 0) await this.redis.unlink(keys);
    }
  }

  /** Removes the keys of the other runs whose coordinators never came back. */
  async clearAbandoned(): Promise<void> {
    for (const run of await this.redis.zrangebyscore(RUNS, 0, Date.now() - KEPT_MS)) {
      if (run === this.run) continue;
      const keys = new RunKeys(this.redis, run);
      await keys.release();
      await keys.clear();
    }
  }
}
