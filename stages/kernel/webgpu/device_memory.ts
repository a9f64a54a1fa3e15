import { inBytes } from "../../../datasets/base/limits.ts";
import type { Device } from "./device.ts";
import { type BufferName, bufferSizes, type Extents, extentsOf, MOST_EPOCHS, type ProblemSize } from "./layout.ts";
import { STRUCT_BYTES } from "./settings.ts";
import { bindingsOf, type Step } from "./shaders/step.ts";

/** One problem's buffers on a GPU, as layout.ts draws them, and the running of steps on those. They start as zeros. */
export class DeviceMemory {
  readonly #device: Device;
  readonly #extents: Extents;
  readonly #buffers = new Map<string, GPUBuffer>();
  readonly #groups = new Map<Step, GPUBindGroup>();

  private constructor(device: Device, problem: ProblemSize) {
    this.#device = device;
    this.#extents = extentsOf(problem);
  }

  /** Takes all the memory that a problem will need, or refuses it. */
  static async allocate(device: Device, problem: ProblemSize): Promise<DeviceMemory> {
    device.checkLimits(problem);
    const { COPY_DST, COPY_SRC, MAP_READ, STORAGE, UNIFORM } = GPUBufferUsage;
    const sizes = bufferSizes(problem), readable = ["weights", "joint"].map((name) => sizes.get(name) ?? 0);
    const wanted = [
      ...sizes.entries().map(([label, size]) => ({ label, size, usage: STORAGE | COPY_DST | COPY_SRC })),
      { label: "problem", size: STRUCT_BYTES, usage: UNIFORM | COPY_DST },
      { label: "epochs", size: MOST_EPOCHS * STRUCT_BYTES, usage: UNIFORM | COPY_DST },
      { label: "readback", size: Math.max(...readable), usage: MAP_READ | COPY_DST },
    ];
    const memory = new DeviceMemory(device, problem), total = inBytes(wanted.reduce((sum, { size }) => sum + size, 0));
    await device.watch(
      () => wanted.forEach((buffer) => memory.#buffers.set(buffer.label, device.gpu.createBuffer(buffer))),
      `has too little free memory: ${problem.count} patterns for ${problem.neurons} neurons need ${total}, in each worker`,
    );
    return memory;
  }

  #buffer(name: string): GPUBuffer {
    const buffer = this.#buffers.get(name);
    if (!buffer) throw new Error(`the buffer ${name} is gone`);
    return buffer;
  }

  #groupOf(step: Step): GPUBindGroup {
    const group = this.#groups.get(step) ?? this.#device.gpu.createBindGroup({
      layout: this.#device.pipelineOf(step).getBindGroupLayout(0),
      entries: [
        { binding: 0, resource: { buffer: this.#buffer("problem") } },
        { binding: 1, resource: { buffer: this.#buffer("epochs"), size: STRUCT_BYTES } },
        ...bindingsOf(step).map(({ binding, name }) => ({ binding, resource: { buffer: this.#buffer(name) } })),
      ],
    });
    this.#groups.set(step, group);
    return group;
  }

  /** Overwrites the start of a buffer, after the steps that were run before. */
  write(name: BufferName | "problem" | "epochs", data: ArrayBufferView<ArrayBuffer>): void {
    this.#device.gpu.queue.writeBuffer(this.#buffer(name), 0, data);
  }

  /** Hands steps to the GPU, without waiting for them. Each list of them reads the next settings in `epochs`. */
  run(epochs: readonly (readonly Step[])[]): void {
    const { gpu } = this.#device, encoder = gpu.createCommandEncoder(), compute = encoder.beginComputePass();
    for (const [k, steps] of epochs.entries()) {
      for (const step of steps) {
        const [x, y] = step.over.map((name) => this.#extents[name]);
        compute.setPipeline(this.#device.pipelineOf(step));
        compute.setBindGroup(0, this.#groupOf(step), [k * STRUCT_BYTES]);
        compute.dispatchWorkgroups(x, y);
      }
    }
    compute.end();
    gpu.queue.submit([encoder.finish()]);
  }

  /** Waits for all steps, and fills `into` from the start of a buffer. */
  async read(name: BufferName, into: Float32Array): Promise<void> {
    const { gpu } = this.#device, encoder = gpu.createCommandEncoder(), readback = this.#buffer("readback");
    encoder.copyBufferToBuffer(this.#buffer(name), 0, readback, 0, into.byteLength);
    gpu.queue.submit([encoder.finish()]);
    await readback.mapAsync(GPUMapMode.READ, 0, into.byteLength);
    into.set(new Float32Array(readback.getMappedRange(0, into.byteLength)));
    readback.unmap();
  }

  /** Gives the memory back. */
  free(): void {
    for (const buffer of this.#buffers.values()) buffer.destroy();
    this.#buffers.clear();
  }
}
