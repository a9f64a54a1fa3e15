import { KERNEL_NAMES } from "../../stages/kernel/kernels.ts";
import { openGpu } from "../../stages/kernel/webgpu/gpu.ts";
import { testWith } from "./programs.ts";

/** The GPU of this machine, if it has one. One that is there but fails is left for the tests to report. */
function gpuHere() {
  try {
    return openGpu().gpu;
  } catch (error) {
    return /finds no GPU/.test(error.message) ? undefined : error;
  }
}

/** What a test of `webgpu` needs. Mesa's software adapter will do. */
export const NEEDS_GPU = { "WebGPU adapter": gpuHere() };

/** The kernels that are tested against the definition. */
export const FAST_KERNELS = KERNEL_NAMES.filter((name) => name !== "float64");

/**
 * Makes a test for each kernel, which is given that kernel's name and what tolerances are multiplied by. A sum in 16
 * bits is good to about 1e-3 where one in float32 is good to 1e-6, and the tolerances leave float32 room to spare.
 */
export function testKernels(name, fn, kernels = KERNEL_NAMES) {
  for (const kernel of kernels) {
    testWith(kernel === "webgpu" ? NEEDS_GPU : {}, `${kernel}: ${name}`, () => fn(kernel, kernel === "int16" ? 30 : 1));
  }
}
