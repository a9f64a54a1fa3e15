import { float64Kernel } from "./float64_kernel.ts";
import type { Kernel } from "./kernel.ts";
import { wasmKernel } from "./wasm_kernel.ts";

/** The values of the `kernel` parameter. */
export const KERNEL_NAMES = ["wasm", "float64", "int16"] as const;

/** The fast kernel, and the definition that it is tested against. */
export const KERNELS: Record<typeof KERNEL_NAMES[number], Kernel> = {
  wasm: wasmKernel("float32"),
  float64: float64Kernel,
  int16: wasmKernel("int16"),
};
