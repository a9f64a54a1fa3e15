import { Redis } from "ioredis";
import { filter, firstValueFrom, fromEvent, map, merge, Observable, of, tap, timeout } from "rxjs";
import { causeOf, InputError } from "../../../datasets/input_error.ts";
import type { Address } from "./address.ts";

const PATIENCE_MS = 3000;
const RETRY_MS = 500;

const isRefusal = (error: unknown): boolean => error instanceof Error && error.name === "ReplyError";

function connection({ options }: Address): Redis {
  const redis = new Redis({ ...options, maxRetriesPerRequest: null, retryStrategy: () => RETRY_MS, keepAlive: 5000 });
  // Without a listener, each failed attempt would print its stack.
  return redis.on("error", () => {});
}

function explained(error: unknown): string {
  const cause = causeOf(error);
  if (/^NOAUTH/.test(cause)) return "it needs a password, in the URL or in REDIS_PASSWORD";
  if (/^WRONGPASS/.test(cause)) return "it refuses that user or password";
  if (/ECONNREFUSED/.test(cause)) return "nothing listens there";
  if (/ENOTFOUND|EAI_AGAIN/.test(cause)) return "no host of that name was found";
  // A server that does not know a command repeats its arguments, and the first command carries the password.
  return cause.replace(/,? with args beginning.*/, "");
}

/** The connections of one coordinator or worker. They outlast any outage, and the user is told of it. */
export class RedisConnections {
  /** For all commands that do not block. */
  readonly redis: Redis;
  readonly #all: Redis[] = [];
  readonly #told = new Set<string>();
  #closed = false;

  /** Throws within seconds unless this Redis can be used now. */
  static async check(address: Address): Promise<void> {
    const redis = connection(address);
    let cause = `there was no answer within ${PATIENCE_MS / 1000} s`;
    const refused$ = fromEvent(redis, "error").pipe(tap((error) => cause = explained(error)), filter(isRefusal));
    const isReady = await firstValueFrom(
      merge(fromEvent(redis, "ready").pipe(map(() => true)), refused$.pipe(map(() => false)))
        .pipe(timeout({ first: PATIENCE_MS, with: () => of(false) })),
    );
    redis.disconnect();
    if (!isReady) throw new InputError(`Cannot reach Redis at ${address.shown}: ${cause}`);
  }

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
  }

  /** A connection of its own, for a command that blocks. */
  another(): Redis {
    const redis = connection(this.address);
    this.#all.push(redis);
    return redis;
  }

  /** Channels are common to all databases of a server, so their names say which is meant. */
  #channel(name: string): string {
    return `hopflow:${this.address.options.db}:${name}`;
  }

  /** Sends a message, and says to how many. */
  publish(channel: string, message: object): Promise<number> {
    return this.redis.publish(this.#channel(channel), JSON.stringify(message));
  }

  /** A channel's messages. `onListening` is called once none can be missed. */
  listen(channel: string, onListening?: () => void): Observable<string> {
    return new Observable((subscriber) => {
      const redis = this.another().on("message", (_, message) => subscriber.next(message));
      redis.subscribe(this.#channel(channel)).then(onListening, (error) => this.report(error));
      return () => redis.disconnect();
    });
  }

  /** Tells of a command that Redis refuses, once. Any other error comes of an outage, and mends itself. */
  report(error: unknown): void {
    const cause = explained(error).replace(/ script: .*/, "");
    if (this.#closed || !isRefusal(error) || this.#told.has(cause)) return;
    this.#told.add(cause);
    this.onNotice(`Cannot use Redis at ${this.address.shown} for now: ${cause}`);
  }

  close(): void {
    this.#closed = true;
    for (const redis of this.#all) redis.disconnect();
  }
}
