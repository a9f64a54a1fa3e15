// The one GPU of this thread. It is opened when it is first needed, and again after a fault.

import { Subject } from "rxjs";
import { z } from "zod";
import { FOREIGN_TEXT } from "../../../datasets/base/schemas.ts";
import { GpuConnection } from "./connection.ts";
import { GpuTraining } from "./gpu_training.ts";
import type { ProblemSize } from "./layout.ts";
import { selfTest } from "./self_test.ts";

/** The schema of a GPU: its adapter's name, and a hash of the bits that its driver gives for a small problem. */
export const GPU = z.object({ adapter: FOREIGN_TEXT, driver: FOREIGN_TEXT, isSoftware: z.boolean() });
export type Gpu = z.output<typeof GPU>;

/** The warning for a GPU that is only software. */
export function slownessOf(gpu?: Gpu): string[] {
  if (!gpu?.isSoftware) return [];
  return [`${gpu.adapter} is software that acts as a GPU, and is slow. The kernels wasm and int16 are far faster.`];
}

/** Tells of this thread's GPU whenever work is begun on it. A run subscribes to it, and records what computed a trial. */
export const gpuUse$: Subject<Gpu> = new Subject();

let opened: { readonly connection: GpuConnection; readonly gpu: Gpu } | undefined;

/** This thread's GPU, which has passed its test. It throws a `GpuError` if there is none. */
export function openGpu(): { readonly connection: GpuConnection; readonly gpu: Gpu } {
  if (!opened || opened.connection.hasFailed) {
    const connection = new GpuConnection(), { name, isSoftware } = connection.adapter;
    opened = { connection, gpu: { adapter: name, driver: selfTest(connection), isSoftware } };
  }
  return opened;
}

/** Throws a `GpuError` unless the GPU has room for a problem of this size just now. */
export function checkRoomOnGpu(size: ProblemSize): void {
  const { connection } = openGpu();
  GpuTraining.vacate(connection);
  connection.ask("tryRoom", size);
}
