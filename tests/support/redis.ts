import { once } from "node:events";
import { connect, createServer } from "node:net";
import { Redis } from "ioredis";
import { blocksOf } from "./docs.ts";
import { scratch } from "./files.ts";
import { launch, watched } from "./processes.ts";
import { onPath, slowTest } from "./programs.ts";

export const redisTest = (name, test) => slowTest({ "redis-server": onPath("redis-server") }, name, test);

/** A loopback port on which nothing listens. */
export function freePort() {
  using listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  return listener.addr.port;
}

/** The rules that the manual gives a user, without its password. */
export const LEAST_ACL = blocksOf("docs/reference/queue.md", "sh").find((block) => block.includes("ACL SETUSER"))
  .match(/[~&+][\w:*]+/g);

/**
 * A Redis of the test's own. After `stop` and `start` it is empty, or as it was at the last `SAVE`. With an `acl`, its
 * `url` is that of a user who has those rules.
 */
export async function startRedis({ password, acl, flags = [] } = {}) {
  const folder = scratch(), port = freePort();
  const settings = [`bind 127.0.0.1`, `port ${port}`, `requirepass "${password ?? ""}"`];
  if (acl) settings.push(`user hopflow on >word ${acl.join(" ")}`);
  const args = [folder.write("redis.conf", settings.join("\n")), ...flags.length > 0 ? flags : ["--save", ""]];
  const login = acl ? "hopflow:word@" : password ? `:${encodeURIComponent(password)}@` : "";
  let server;
  const redis = {
    port,
    url: `redis://${login}127.0.0.1:${port}`,
    async start() {
      server = watched("redis-server", args, folder.path);
      await server.said(/Ready to accept|Sentinel ID/);
    },
    stop: () => server.kill(),
    async call(...command) {
      const client = new Redis({ host: "127.0.0.1", port, password });
      try {
        return await client.call(...command);
      } finally {
        client.disconnect();
      }
    },
    /** How often it has been sent each command, whether it obeyed or not. */
    async calls() {
      const lines = (await redis.call("INFO", "commandstats")).matchAll(/_(\S+):calls=(\d+).*rejected_calls=(\d+)/g);
      return Object.fromEntries(lines.map(([, name, done, rejected]) => [name, Number(done) + Number(rejected)]));
    },
    keys: () => redis.call("KEYS", "*"),
    async [Symbol.asyncDispose]() {
      await server.kill();
      folder[Symbol.dispose]();
    },
  };
  await redis.start();
  return redis;
}

/** A worker's process, once it listens. */
export async function startWorker({ url }, flags = "--workers 1", cwd = Deno.cwd(), env = {}) {
  const worker = launch(`worker --redis ${url} ${flags}`, cwd, env);
  await worker.said(/waits for runs/);
  return worker;
}

/** A way to a Redis whose `cut` acts as a reboot of its host: a connection learns that it is dead only by writing. */
export async function cuttableRoute({ port, url }) {
  const cuts = [], sockets = [];
  const server = createServer((client) => {
    const redis = connect(port, "127.0.0.1");
    for (const socket of [client, redis]) sockets.push(socket.on("error", () => {}));
    client.pipe(redis).pipe(client);
    cuts.push(() => {
      redis.unpipe(client).destroy();
      client.unpipe(redis).on("data", () => client.destroy()).resume();
    });
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    url: url.replace(/\d+$/, server.address().port),
    cut: () => cuts.splice(0).forEach((cut) => cut()),
    [Symbol.dispose]() {
      server.close();
      for (const socket of sockets) socket.destroy();
    },
  };
}
