// The work that trials will give their kernels, as far as it is known before the first of them.

import { ParameterError } from "../../datasets/base/parameter_error.ts";
import { checkRoomOnGpu, type Gpu, openGpu } from "../../stages/kernel/webgpu/gpu.ts";
import { GpuError } from "../../stages/kernel/webgpu/connection.ts";
import { bufferSizes, type ProblemSize } from "../../stages/kernel/webgpu/layout.ts";
import { epochsOf, hasTargetInput, readsOf, type Rule } from "../../stages/learn/rule.ts";
import { ruleNamed } from "../../stages/learn/rules/rules.ts";
import { optionalParameter } from "../../stages/trial/optional_parameters.ts";
import { patternCount, type Trial } from "../../stages/trial/trial.ts";

/** What trials ask of their kernels. */
export interface KernelWork {
  /** The largest problem for `webgpu`, if that has any. */
  readonly onGpu?: ProblemSize;
  /** What to tell a user who would gain much from `int16`. */
  readonly advice?: string;
}

/** From so many neurons and patterns on, the two products are most of an epoch. */
const LARGE = 400;

/** The sum of N²m over the epochs that `wasm` takes about half a minute for. */
const LONG_WORK = 1e12;

/** A problem that is at least as large as each layer of a trial's network. */
function problemOf(trial: Trial): ProblemSize {
  const { neurons, bins } = trial, hidden = optionalParameter(trial, "hidden");
  return { neurons: Math.max(neurons, hidden), inputs: neurons + hidden, count: patternCount(trial), bins };
}

const bytesOf = (size: ProblemSize): number => bufferSizes(size).values().reduce((sum, bytes) => sum + bytes);

/** Whether a rule may use the trial's kernel, to train or for its atoms. One that does not say may. */
const mayUseKernel = (trial: Trial, rule?: Rule): boolean =>
  !rule || hasTargetInput(rule) || (readsOf(rule, trial)?.includes("kernel") ?? true);

/** Sums up the work of trials that are each done so many times, and whose rules are built in or among `rules`. */
export function kernelWork(trials: Iterable<Trial>, repeats: number, rules?: readonly Rule[]): KernelWork {
  let onGpu: ProblemSize | undefined, largeWork = 0, knowsOthers = false;
  for (const trial of trials) {
    const { kernel, neurons } = trial;
    knowsOthers ||= kernel !== "wasm";
    if (kernel === "webgpu" && mayUseKernel(trial, ruleNamed(trial.rule, rules))) {
      if (!onGpu || bytesOf(problemOf(trial)) > bytesOf(onGpu)) onGpu = problemOf(trial);
    } else if (Math.min(neurons, patternCount(trial)) >= LARGE) {
      const rule = ruleNamed(trial.rule, rules);
      if (rule?.goal) largeWork += repeats * epochsOf(rule, trial) * neurons * neurons * patternCount(trial);
    }
  }
  const advice = "The kernel int16 would train networks of this size much faster. " +
    "It rounds more coarsely, which can cost about 1% of their capacity.";
  return { onGpu, advice: largeWork >= LONG_WORK && !knowsOthers ? advice : undefined };
}

/** Opens this machine's GPU, and refuses the kernel unless there is one with room for this problem. */
export function gpuFor(size: ProblemSize): Gpu {
  try {
    checkRoomOnGpu(size);
    return openGpu().gpu;
  } catch (error) {
    throw error instanceof GpuError ? new ParameterError("kernel", "webgpu", error.fault) : error;
  }
}
