import { float64Kernel } from "./float64_kernel.ts";
import type { Kernel } from "./kernel.ts";
import { wasmKernel } from "./wasm_kernel.ts";
import { webgpuKernel } from "./webgpu/webgpu_kernel.ts";

/** The values of the `kernel` parameter. */
export const KERNEL_NAMES = ["wasm", "float64", "int16", "webgpu"] as const;

/** The kernels by their names. `float64` is the definition that the others are tested against. */
export const KERNELS: Record<typeof KERNEL_NAMES[number], Kernel> = {
  wasm: wasmKernel("float32"),
  float64: float64Kernel,
  int16: wasmKernel("int16"),
  webgpu: webgpuKernel,
};
