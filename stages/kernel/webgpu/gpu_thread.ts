// The inside of the thread that owns the GPU. It answers each request in shared memory, where the asker waits.

import { Buffer } from "node:buffer";
import { parentPort } from "node:worker_threads";
import { causeOf } from "../../../datasets/base/input_error.ts";
import type { GpuAnswer, GpuRequest } from "./connection.ts";
import { SERVICES } from "./services.ts";

// On a server, Mesa's drivers look for a display in this folder, and print errors if it has no name.
const DISPLAYS = "XDG_RUNTIME_DIR";
if (Deno.build.os === "linux" && Deno.permissions.querySync({ name: "env", variable: DISPLAYS }).state === "granted") {
  if (!Deno.env.has(DISPLAYS)) Deno.env.set(DISPLAYS, "/nonexistent");
}

async function answerTo({ name, args }: GpuRequest): Promise<GpuAnswer> {
  try {
    return { value: await Reflect.apply(SERVICES[name], undefined, args) };
  } catch (error) {
    return { fault: causeOf(error).slice(0, 500) };
  }
}

function sleepForGood(isAsleep: Int32Array): void {
  Atomics.store(isAsleep, 0, 1);
  Atomics.notify(isAsleep, 0);
  Atomics.wait(isAsleep, 0, 1);
}

parentPort?.on("message", async (request: GpuRequest | Int32Array) => {
  if (request instanceof Int32Array) return sleepForGood(request);
  const answer = Buffer.from(JSON.stringify(await answerTo(request)));
  request.text.set(answer);
  Atomics.store(request.length, 0, answer.length);
  Atomics.notify(request.length, 0);
});
