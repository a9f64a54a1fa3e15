import { Redis, type RedisOptions } from "ioredis";
import {
  defer,
  exhaustMap,
  filter,
  fromEvent,
  interval,
  Observable,
  retry,
  type Subscription,
  switchMap,
  tap,
} from "rxjs";
import type { Address } from "./address.ts";
import { backOff, explained, isRefusal } from "./refusals.ts";
import { PREFIX } from "./run_keys.ts";

const RETRY_MS = 500;

/** The time between pings, which is short enough that no server's `timeout` closes the connection as idle. */
const PING_MS = 500;

/** A connection that comes back after any outage. */
export function connection({ options }: Address, others: RedisOptions = {}): Redis {
  const lasting = { maxRetriesPerRequest: null, retryStrategy: () => RETRY_MS, keepAlive: 5000 };
  // Without a listener, each failed attempt would print its stack.
  return new Redis({ ...options, ...lasting, ...others }).on("error", () => {});
}

/** The full name of a channel. All databases of a server share their channels, so it includes the database's number. */
export const channelOf = ({ options }: Address, name: string): string => `${PREFIX}:${options.db}:${name}`;

/** The connections of one coordinator or worker. They outlast any outage, and the user is told of it. */
export class RedisConnections {
  /** For all commands that do not block. */
  readonly redis: Redis;
  readonly #all: Redis[] = [];
  readonly #told = new Set<string>();
  readonly #pinging: Subscription;

  constructor(readonly address: Address, readonly onNotice: (message: string) => void) {
    let isLost = false;
    this.redis = this.another()
      .on("error", (error) => this.report(error))
      .on("reconnecting", () => {
        if (isLost) return;
        isLost = true;
        onNotice(`Lost Redis at ${address.shown}. Waiting for it to come back.`);
        // If its host went down without a word, the connections that only listen would not find out by themselves.
        for (const redis of this.#all) if (redis.status === "ready") redis.disconnect(true);
      })
      .on("ready", () => {
        if (isLost) onNotice("Redis is back.");
        isLost = false;
      });
    this.#pinging = interval(PING_MS).pipe(exhaustMap(() => this.redis.ping().catch(() => {}))).subscribe();
  }

  /** A connection of its own, for a command that blocks. */
  another(options?: RedisOptions): Redis {
    const redis = connection(this.address, options);
    this.#all.push(redis);
    return redis;
  }

  /** A command's answer. While Redis refuses it, as when it is full, it is sent again. */
  insist<T>(command: () => Promise<T>, onError = (error: unknown): void => this.report(error)): Observable<T> {
    return defer(command).pipe(tap({ error: onError }), retry({ delay: (_, refusals) => backOff(refusals) }));
  }

  /** Sends a message, and says to how many. */
  publish(channel: string, message: object): Promise<number> {
    return this.redis.publish(channelOf(this.address, channel), JSON.stringify(message));
  }

  /** A channel's messages. `onListening` is called once none can be missed. */
  listen(channel: string, onListening: () => void): Observable<string> {
    return new Observable((subscriber) => {
      // ioredis would subscribe again by itself, but give up at a refusal.
      const redis = this.another({ autoResubscribe: false }).on("message", (_, message) => subscriber.next(message));
      const subscribed$ = fromEvent(redis, "ready").pipe(
        switchMap(() => this.insist(() => redis.subscribe(channelOf(this.address, channel)))),
      );
      subscriber.add(subscribed$.pipe(filter((_, earlier) => earlier === 0)).subscribe(onListening));
      return () => redis.disconnect();
    });
  }

  /** Tells of a command that Redis refuses, once. Any other error comes of an outage, and mends itself. */
  report(error: unknown): void {
    const cause = explained(error);
    if (this.#pinging.closed || !isRefusal(error) || this.#told.has(cause)) return;
    this.#told.add(cause);
    this.onNotice(`Cannot use Redis at ${this.address.shown} for now: ${cause}`);
  }

  close(): void {
    this.#pinging.unsubscribe();
    for (const redis of this.#all) redis.disconnect();
  }
}
