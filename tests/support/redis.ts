import { once } from "node:events";
import { connect, createServer } from "node:net";
import { Redis } from "ioredis";
import { scratch } from "./files.ts";
import { launch, watched } from "./processes.ts";
import { onPath, slowTest } from "./programs.ts";

export const redisTest = (name, test) => slowTest({ "redis-server": onPath("redis-server") }, name, test);

/** A loopback port on which nothing listens. */
export function freePort() {
  using listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  return listener.addr.port;
}

/** A Redis of the test's own. After `stop` and `start` it is empty, or as it was at the last `SAVE`. */
export async function startRedis(password) {
  const folder = scratch(), port = freePort();
  const args = ["--bind", "127.0.0.1", "--port", `${port}`, "--save", "", "--requirepass", password ?? ""];
  let server;
  const redis = {
    port,
    url: `redis://${password ? `:${encodeURIComponent(password)}@` : ""}127.0.0.1:${port}`,
    async start() {
      server = watched("redis-server", args, folder.path);
      await server.said(/Ready to accept/);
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
export async function cuttableRoute({ port }) {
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
    url: `redis://127.0.0.1:${server.address().port}`,
    cut: () => cuts.splice(0).forEach((cut) => cut()),
    [Symbol.dispose]() {
      server.close();
      for (const socket of sockets) socket.destroy();
    },
  };
}
