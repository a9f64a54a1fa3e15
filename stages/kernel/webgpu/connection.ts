// WebGPU is asynchronous, and a training is not. So a thread of its own holds the GPU, and this one waits for its answers.

import { Worker } from "node:worker_threads";
import { mayStartThread } from "../threads.ts";
import type { Adapter } from "./device.ts";
import type { SERVICES } from "./services.ts";

type Services = typeof SERVICES;

/** A call of one of the `SERVICES`. Its answer goes into `text` as JSON, and then the `length` of that is set. */
export interface GpuRequest {
  readonly name: keyof Services;
  readonly args: readonly unknown[];
  readonly text: Uint8Array;
  readonly length: Int32Array;
}

/** What a service gave, or why it failed. */
export interface GpuAnswer {
  readonly value?: unknown;
  readonly fault?: string;
}

/** Why the GPU cannot do some work. */
export class GpuError extends Error {
  override name = "GpuError";

  constructor(readonly fault: string) {
    super(`Cannot use the GPU: ${fault}`);
  }
}

/** A waiting thread would not hear of one that failed to start, so the first answer must come within this time. */
const SECONDS_TO_OPEN = 30;

/** The thread that holds the GPU. It keeps no program alive, and outlasts a fault. */
let thread: Worker | undefined;

/**
 * Deno ends its threads as it exits, and one that unloads a driver at that moment crashes the process. So this has the
 * thread sleep for good, where it does not hear of its end.
 */
function putToSleep(worker: Worker): void {
  const isAsleep = new Int32Array(new SharedArrayBuffer(4));
  worker.postMessage(isAsleep);
  Atomics.wait(isAsleep, 0, 0, 1000);
}

function startThread(): Worker {
  const module = new URL("./gpu_thread.ts", import.meta.url);
  if (!mayStartThread(module)) {
    throw new GpuError("its thread cannot start without --allow-read for hopflow's own files");
  }
  // Node's workers start only from a file or from data, and a package from a registry is neither.
  const starter = new URL(`data:text/javascript,${encodeURIComponent(`import ${JSON.stringify(module)};`)}`);
  const worker = new Worker(starter).on("error", () => {});
  worker.unref();
  addEventListener("unload", () => putToSleep(worker));
  return worker;
}

/** The use of a GPU, from its opening to its first fault. A new connection may only follow one that has failed. */
export class GpuConnection {
  readonly adapter: Adapter;
  readonly #text = new Uint8Array(new SharedArrayBuffer(4096));
  #fault?: string;

  constructor() {
    this.adapter = this.ask("open");
  }

  get hasFailed(): boolean {
    return this.#fault !== undefined;
  }

  /** Calls a service, and waits for it. */
  ask<Name extends keyof Services>(
    name: Name,
    ...args: Parameters<Services[Name]>
  ): Awaited<ReturnType<Services[Name]>> {
    if (this.#fault !== undefined) throw new GpuError(this.#fault);
    // Each request waits on a cell of its own, since the wake-up for the last one may come after its answer was read.
    const text = this.#text, length = new Int32Array(new SharedArrayBuffer(4));
    (thread ??= startThread()).postMessage({ name, args, text, length } satisfies GpuRequest);
    if (Atomics.wait(length, 0, 0, name === "open" ? 1000 * SECONDS_TO_OPEN : Infinity) === "timed-out") {
      thread = undefined;
      this.fail(`its driver gave no answer within ${SECONDS_TO_OPEN} seconds`);
    }
    const { value, fault } = JSON.parse(new TextDecoder().decode(text.slice(0, length[0])));
    return fault === undefined ? value : this.fail(fault);
  }

  /** Ends the connection, and throws. */
  fail(fault: string): never {
    throw new GpuError(this.#fault = fault);
  }
}
