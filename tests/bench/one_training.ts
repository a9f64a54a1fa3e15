// Times the training whose parameters are its argument, as JSON. A process of its own has a peak of memory of its own.

import process from "node:process";
import { trainNetwork } from "hopflow";
import * as wasm from "../../stages/kernel/kernel.wasm";
import { productMilliseconds } from "./steps.ts";
import { benchTrial, cpuMilliseconds } from "./timing.ts";

const trial = benchTrial(JSON.parse(Deno.args[0]));
// As for the baseline, compiling is left out.
if (trial.kernel === "wasm") trainNetwork({ ...trial, epochs: Math.ceil(trial.epochs / 10) });
const epoch_ms = cpuMilliseconds(() => trainNetwork(trial)) / trial.epochs;
const ofKernel = trial.kernel === "wasm" &&
  {
    products_ms: productMilliseconds(trial.neurons, Math.ceil(trial.epochs / 10)),
    kernel_kb: wasm.memory.buffer.byteLength / 1024,
  };
console.log(JSON.stringify({ epoch_ms, peak_kb: process.resourceUsage().maxRSS, ...ofKernel }));
