// Whether a Redis can serve a run. Without this, one that never can would look like one that is away for a while.

import type { Redis } from "ioredis";
import { filter, firstValueFrom, fromEvent, map, merge, mergeMap, of, take, tap, timeout } from "rxjs";
import { InputError } from "../../../../datasets/base/input_error.ts";
import { OFFERS } from "../messages.ts";
import type { Address } from "./address.ts";
import { channelOf, connection } from "./redis_connections.ts";
import { explained, isRefusal } from "./refusals.ts";
import { PREFIX } from "./run_keys.ts";

const PATIENCE_MS = 3000;

/** The commands that hopflow and its part of BullMQ send, in lists of those that take 0, 1, 2, 3 and 4 arguments. */
const COMMANDS: readonly string[] = [
  "ping",
  "del exists get hgetall incr llen lpop pttl scan scard smembers unlink zcard zpopmin",
  "blpop bzpopmin eval evalsha hdel hget hmget lpush rpoplpush rpush sadd set srem zrem zscore",
  "hincrby hmset hset lrange lrem xtrim zadd zrange zrangebyscore",
  "xadd",
];

/**
 * The refusals that end by themselves. A coordinator must be able to start on a full Redis, since it is the one to
 * empty it.
 */
const PASSING = /^(OOM|LOADING|BUSY|MISCONF)\b/;

const MODES: ReadonlyMap<string | undefined, string> = new Map([
  ["cluster", "it is a node of a Redis Cluster, and hopflow needs a single server"],
  ["sentinel", "it is a Sentinel; give the address of the master that it watches"],
]);

/** A command, and why it was refused. */
type Refusal = readonly [command: string, cause: string];

async function refusalsOf(redis: Redis, command: string, ...args: string[]): Promise<Refusal[]> {
  return await redis.call(command, args).then(() => [], (error) => [[command, explained(error)]]);
}

/**
 * Tries every command without effect: within MULTI a server checks commands, keys and channels, and DISCARD drops them.
 */
async function rehearse(redis: Redis, address: Address): Promise<Refusal[]> {
  const opening = await refusalsOf(redis, "multi");
  if (opening.length > 0) return opening;
  const run = crypto.randomUUID().slice(0, 8), channels = [OFFERS, run].map((name) => channelOf(address, name));
  const calls = COMMANDS.flatMap((names, count) =>
    names.split(" ").map((name) => refusalsOf(redis, name, ...new Array(count).fill(`${PREFIX}:${run}:check`)))
  );
  calls.push(...channels.map((channel) => refusalsOf(redis, "publish", channel, "")), refusalsOf(redis, "discard"));
  const refusals = (await Promise.all(calls)).flat();
  return refusals.length > 0 ? refusals : await refusalsOf(redis, "subscribe", ...channels);
}

function inWords(refusals: readonly Refusal[]): string | undefined {
  const lasting = refusals.filter(([, cause]) => !PASSING.test(cause));
  const denied = new Set(lasting.flatMap(([command, cause]) => {
    if (!/^NOPERM|unknown command/.test(cause)) return [];
    const [, kind] = /to access .*(key|channel)/.exec(cause) ?? [];
    return kind ? `the ${kind}s ${PREFIX}:*` : command.toUpperCase();
  }));
  if (denied.size > 0) {
    return `it denies this user ${[...denied].join(", ")}; docs/reference/queue.md has the least ACL`;
  }
  const [[, cause] = []] = lasting;
  return cause?.replace(/^READONLY.*/, "it is a replica, which takes no writes; give the address of its master");
}

async function unfitness(redis: Redis, address: Address): Promise<string | undefined> {
  const refusals: Refusal[] = [];
  const info = await redis.info().catch((error) => void refusals.push(["info", explained(error)]));
  const mode = /^(?:redis|server)_mode:(\w+)/m.exec(info ?? "")?.[1];
  return MODES.get(mode) ?? inWords([...refusals, ...await rehearse(redis, address)]);
}

/** Throws within seconds, with the cause, unless this Redis is there and allows all that a run needs. It leaves no keys. */
export async function checkRedis(address: Address): Promise<void> {
  // A command that was sent again after a break would no longer be within its MULTI.
  const redis = connection(address, {
    enableReadyCheck: false,
    enableOfflineQueue: false,
    autoResendUnfulfilledCommands: false,
  });
  let cause = `there was no answer within ${PATIENCE_MS / 1000} s`;
  const unreached = (): string => `Cannot reach Redis at ${address.shown}: ${cause}`;
  const refused$ = fromEvent(redis, "error").pipe(tap((error) => cause = explained(error)), filter(isRefusal));
  const tried$ = fromEvent(redis, "ready").pipe(
    take(1),
    mergeMap(() => unfitness(redis, address)),
    map((cause) => cause && `Cannot use Redis at ${address.shown}: ${cause}`),
  );
  const problem = await firstValueFrom(
    merge(tried$, refused$.pipe(map(unreached))).pipe(timeout({ first: PATIENCE_MS, with: () => of(unreached()) })),
  );
  redis.disconnect();
  if (problem) throw new InputError(problem);
}
