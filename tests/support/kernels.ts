import { join } from "node:path";
import { KERNEL_NAMES } from "../../stages/kernel/kernels.ts";
import { openGpu } from "../../stages/kernel/webgpu/gpu.ts";
import { runBash } from "./docs.ts";
import { ROOT } from "./files.ts";
import { ARE_SLOW, onPath, slowTest } from "./programs.ts";

/** The GPU of this machine, if it has one. One that is there but fails is left for the tests to report. */
function gpuHere() {
  try {
    return openGpu().gpu;
  } catch (error) {
    return /finds no GPU/.test(error.message) ? undefined : error;
  }
}

/** What a test of `webgpu` needs. All are slow ones, and Mesa's software adapter will do. */
export const NEEDS_GPU = { "WebGPU adapter": ARE_SLOW ? gpuHere() : undefined };

/** The kernels that are tested against the definition. */
export const FAST_KERNELS = KERNEL_NAMES.filter((name) => name !== "float64");

/**
 * Makes a test for each kernel, which is given that kernel's name and what tolerances are multiplied by. A sum in 16
 * bits is good to about 1e-3 where one in float32 is good to 1e-6, and the tolerances leave float32 room to spare.
 */
export function testKernels(name, fn, kernels = KERNEL_NAMES) {
  for (const kernel of kernels) {
    const test = kernel === "webgpu" ? slowTest.bind(null, NEEDS_GPU) : Deno.test;
    test(`${kernel}: ${name}`, () => fn(kernel, kernel === "int16" ? 30 : 1));
  }
}

/** What a test needs that makes Mesa's software adapter fail, or pass for another. */
export const NEEDS_MESA = {
  "software adapter": NEEDS_GPU["WebGPU adapter"]?.adapter?.startsWith("llvmpipe"),
  cc: onPath("cc"),
};

/** The environment in which WebGPU finds no adapter. */
export const WITHOUT_GPU = { DENO_WEBGPU_BACKEND: Deno.build.os === "darwin" ? "dx12" : "metal" };

/** The environment in which the software adapter is another, with narrower vectors. */
export const OTHER_GPU = { LP_NATIVE_VECTOR_WIDTH: "128" };

/** The environment in which a process meets the GPU that these variables describe: see faulty_gpu.c. */
export async function onFaultyGpu(folder, variables) {
  await runBash(`cc -shared -fPIC -w -o gpu.so "${join(ROOT, "tests/support/faulty_gpu.c")}" -ldl`, folder);
  const ICD = { library_path: folder.at("gpu.so"), api_version: "1.3.0" };
  folder.write("gpu.json", JSON.stringify({ file_format_version: "1.0.0", ICD }));
  return { ...variables, VK_ICD_FILENAMES: folder.at("gpu.json") };
}
