import { setTimeout } from "node:timers/promises";
import { causeOf } from "../../../datasets/base/input_error.ts";
import { inBytes } from "../../../datasets/base/limits.ts";
import { bufferSizes, type ProblemSize } from "./layout.ts";
import { patternsWithin } from "./shaders/histogram.ts";
import { bindingsOf, shaderOf, type Step } from "./shaders/step.ts";

/** Mesa's software adapter silently ends a thread's loops after 65,535 turns. This leaves some to spare. */
const MOST_SOFTWARE_TURNS = 60_000;

/** A GPU as its adapter describes itself. */
export interface Adapter {
  readonly name: string;
  /** Whether the processor only acts as a GPU. */
  readonly isSoftware: boolean;
}

/** An open GPU. WebGPU reports its faults on the side, or not at all, and this turns each into an error. */
export class Device {
  readonly adapter: Adapter;
  readonly #pipelines = new Map<Step, GPUComputePipeline>();
  readonly #lost: Promise<never>;

  private constructor(readonly gpu: GPUDevice, { description, vendor, device, isFallbackAdapter }: GPUAdapterInfo) {
    this.adapter = { name: description || `vendor ${vendor}, device ${device}`, isSoftware: isFallbackAdapter };
    this.#lost = gpu.lost.then(() => {
      throw new Error(`${this.adapter.name} was lost, as when its driver is reset or it is unplugged`);
    });
    this.#lost.catch(() => {});
  }

  /** Opens the fastest adapter, with the largest buffers that it allows. */
  static async open(): Promise<Device> {
    const adapter = await navigator.gpu.requestAdapter({ powerPreference: "high-performance" });
    if (!adapter) {
      throw new Error("WebGPU finds no GPU on this machine, or no driver for Vulkan, Metal or DirectX 12");
    }
    const { maxBufferSize, maxStorageBufferBindingSize } = adapter.limits;
    const requiredLimits = { maxBufferSize, maxStorageBufferBindingSize };
    return new Device(await adapter.requestDevice({ requiredLimits }), adapter.info);
  }

  /** Does some work on the GPU, and throws if anything went wrong there. `whenFull` words a lack of memory. */
  async watch<T>(work: () => T | Promise<T>, whenFull = "has run out of memory"): Promise<T> {
    const filters = ["validation", "internal", "out-of-memory"] as const;
    for (const filter of filters) this.gpu.pushErrorScope(filter);
    const working = Promise.try(work);
    // A loss makes the work fail first, for no clear reason, and is told a moment later.
    await Promise.race([this.#lost, working.catch(() => setTimeout(100))]);
    // A buffer that found no memory also makes each use of it invalid, so that cause comes first.
    const [full, ...others] = await Promise.all(filters.map(() => this.gpu.popErrorScope()));
    const fault = full
      ? whenFull
      : others.filter((error) => error !== null).map((error) => `reports ${causeOf(error)}`)[0];
    if (fault) throw new Error(`${this.adapter.name} ${fault}`);
    return Promise.race([this.#lost, working]);
  }

  /** Refuses a problem that this GPU cannot take, however much of its memory is free. */
  checkLimits(size: ProblemSize): void {
    const { name, isSoftware } = this.adapter, { neurons, count, bins } = size;
    const { maxBufferSize = 0, maxStorageBufferBindingSize = 0 } = this.gpu.limits;
    const allowed = Math.min(maxBufferSize, maxStorageBufferBindingSize),
      needed = Math.max(...bufferSizes(size).values());
    if (needed > allowed) {
      throw new Error(
        `${count} patterns for ${neurons} neurons need a buffer of ${inBytes(needed)}, and ${name} allows ${
          inBytes(allowed)
        }`,
      );
    }
    const most = patternsWithin(MOST_SOFTWARE_TURNS, bins);
    if (isSoftware && count > most) {
      throw new Error(`${name} is software that can sort at most ${most} patterns into ${bins} bins, not ${count}`);
    }
  }

  /** A step's compiled shader. */
  pipelineOf(step: Step): GPUComputePipeline {
    const pipeline = this.#pipelines.get(step) ?? this.#compile(step);
    this.#pipelines.set(step, pipeline);
    return pipeline;
  }

  #compile(step: Step): GPUComputePipeline {
    const entry = (binding: number, buffer: GPUBufferBindingLayout): GPUBindGroupLayoutEntry => (
      { binding, visibility: GPUShaderStage.COMPUTE, buffer }
    );
    const entries = [
      entry(0, { type: "uniform" }),
      entry(1, { type: "uniform", hasDynamicOffset: true }),
      ...bindingsOf(step).map(({ binding, isWritten }) =>
        entry(binding, { type: isWritten ? "storage" : "read-only-storage" })
      ),
    ];
    const layout = this.gpu.createPipelineLayout({ bindGroupLayouts: [this.gpu.createBindGroupLayout({ entries })] });
    const module = this.gpu.createShaderModule({ code: shaderOf(step) });
    return this.gpu.createComputePipeline({ layout, compute: { module, entryPoint: "main" } });
  }
}
