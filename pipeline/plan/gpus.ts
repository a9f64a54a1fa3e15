// What users are told of the GPUs that compute their trials.

import { isDeepStrictEqual } from "node:util";
import { type Gpu, slownessOf } from "../../stages/kernel/webgpu/gpu.ts";

/** A GPU in words, such as "NVIDIA H100 PCIe (driver 1f0c5d2e7a31)". */
export const gpuText = ({ adapter, driver }: Gpu): string => `${adapter} (driver ${driver})`;

/** Some GPUs with one more, unless that is missing or among them. */
export function withGpu(gpus: readonly Gpu[], gpu?: Gpu): readonly Gpu[] {
  return !gpu || gpus.some((known) => isDeepStrictEqual(known, gpu)) ? gpus : [...gpus, gpu];
}

/** The warning for a run that takes trials from these GPUs, if they are several. */
export function mixingOf(gpus: readonly Gpu[]): string[] {
  if (gpus.length < 2) return [];
  return [
    `this run takes trials from ${gpus.map(gpuText).join(" and from ")}. ` +
    "Their networks may differ from what one of them alone would give.",
  ];
}

/** Makes a function that hears of each GPU of a run, and tells the warnings for that one and all that came before. */
export function gpuWarner(earlier: readonly Gpu[], tell: (warning: string) => void): (gpu?: Gpu) => void {
  let gpus = earlier;
  return (gpu) => {
    gpus = withGpu(gpus, gpu);
    for (const warning of [...slownessOf(gpu), ...mixingOf(gpus)]) tell(`Warning: ${warning}`);
  };
}
