import process from "node:process";
import { setTimeout } from "node:timers/promises";
import { Redis } from "ioredis";
import { lastValueFrom } from "rxjs";
import { grid, type Progress, type Row, type RunOptions, seeds, STANDARD_PIPELINE, sweep } from "hopflow";

const SOME_WORKERS = new URL("./some_workers.ts", import.meta.url).href;

/** Milliseconds: on the clock, and of the processor in this process and in Redis. */
type Times = Readonly<Record<"clock" | "coordinator" | "redis", number>>;

/** Starts a program, and waits until it has printed a word. It is killed at the end of its block. */
async function started(program: string, args: string[], word: string): Promise<AsyncDisposable> {
  const child = new Deno.Command(program, { args, stdout: "piped" }).spawn();
  for await (const text of child.stdout.pipeThrough(new TextDecoderStream()).values({ preventCancel: true })) {
    if (text.includes(word)) return child;
  }
  throw new Error(`${program} has ended early`);
}

const workersAt = (url: string, count: number): Promise<AsyncDisposable> =>
  started(Deno.execPath(), ["run", "-REN", SOME_WORKERS, url, `${count}`], "ready");

async function now(client: Redis): Promise<Times> {
  const clock = performance.now(), { user, system } = process.cpuUsage();
  const seconds = [...(await client.info("cpu")).matchAll(/^used_cpu_(?:sys|user):(.*)/gm)].map(([, s]) => Number(s));
  return { clock, coordinator: (user + system) / 1000, redis: 1000 * (seconds[0] + seconds[1]) };
}

function per(count: number, from: Times, to: Times): Times {
  const share = (name: keyof Times): number => (to[name] - from[name]) / count;
  return { clock: share("clock"), coordinator: share("coordinator"), redis: share("redis") };
}

/** The times per trial in the second half of a sweep with a journal, when all is started and compiled. */
async function perTrial(client: Redis, count: number, options: RunOptions): Promise<Times> {
  const out = await Deno.makeTempDir(), marks = new Map<number, Promise<Times>>();
  // The tables are written straight after the last trial, so the clock stops before it.
  const [first, last] = [count / 2, count - 1];
  function onProgress({ done }: Progress): void {
    if ((done === first || done === last) && !marks.has(done)) marks.set(done, now(client));
  }
  const trials = grid({ neurons: 10, epochs: 30, seed: seeds(count) });
  await lastValueFrom(sweep(trials, STANDARD_PIPELINE, { ...options, out, onProgress }));
  await Deno.remove(out, { recursive: true });
  const [from, to] = await Promise.all(marks.values());
  return per(last - first, from, to);
}

/** The times per worker and second that it takes to keep in touch with them, during one endless trial. */
async function perWorker(client: Redis, url: string, count: number, milliseconds: number): Promise<Times> {
  await using _workers = await workersAt(url, count);
  const stop = new AbortController(), trials = grid({ neurons: 100, epochs: 1e9 });
  const row$ = sweep(trials, STANDARD_PIPELINE, { redis: url, signal: stop.signal, onNotice() {} });
  const ended = lastValueFrom(row$, { defaultValue: undefined });
  await setTimeout(milliseconds);
  const from = await now(client);
  await setTimeout(milliseconds);
  const to = await now(client);
  stop.abort();
  await ended;
  return per(count * (to.clock - from.clock) / 1000, from, to);
}

function freePort(): number {
  using listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  return listener.addr.port;
}

/** What the queue costs, on a Redis of its own, and how many workers of one core it could then keep busy. */
export async function queueRows(trials: number): Promise<{ costs: Row[]; reach: Row[] }> {
  const port = freePort(), url = `redis://127.0.0.1:${port}`;
  await using stack = new AsyncDisposableStack();
  stack.use(await started("redis-server", ["--bind", "127.0.0.1", "--port", `${port}`, "--save", ""], "Ready"));
  const client = stack.adopt(new Redis(url), (client) => client.disconnect());

  const local = await perTrial(client, trials, { workers: 1 });
  const one = await workersAt(url, 1);
  const queued = await perTrial(client, trials, { redis: url }).finally(() => one[Symbol.asyncDispose]());
  const contact = await perWorker(client, url, Math.ceil(trials / 100), trials);

  const shares = ({ coordinator, redis }: Times): Row => ({
    "coordinator, CPU ms": coordinator,
    "Redis, CPU ms": redis,
  });
  const none = { "coordinator, CPU ms": null, "Redis, CPU ms": null };
  return {
    costs: [
      { of: "a trial in the local pool", ms: local.clock, "times local": 1, ...none },
      {
        of: "a trial through the queue",
        ms: queued.clock,
        "times local": queued.clock / local.clock,
        ...shares(queued),
      },
      { of: "a worker, each second", ms: null, "times local": null, ...shares(contact) },
    ],
    reach: [0.1, 1, 60].map((seconds) => {
      const load = (part: keyof Times): number => queued[part] / seconds + contact[part];
      return {
        "a trial takes": `${seconds} s`,
        "overhead, %": (queued.clock - local.clock) / seconds / 10,
        workers: Math.floor(1000 / Math.max(load("coordinator"), load("redis"))),
      };
    }),
  };
}
