import { checked } from "../../datasets/base/checked.ts";
import { LIMITS, trialsProblem } from "../../datasets/base/limits.ts";
import { ParameterError } from "../../datasets/base/parameter_error.ts";
import { whole } from "../../datasets/base/schemas.ts";
import { PARAMETERS } from "../../stages/trial/parameters.ts";

function decimalsOf(value: number): number {
  const [digits, exponent] = value.toExponential().split("e");
  return Math.max(0, (digits.split(".")[1]?.length ?? 0) - Number(exponent));
}

/**
 * The numbers from `from` up or down to `to`, which is included. They are counted in decimals, so no
 * 0.30000000000000004 appears.
 *
 * ```ts
 * import { deepEqual } from "node:assert/strict";
 *
 * deepEqual(range(0.1, 0.35, 0.1), [0.1, 0.2, 0.3]);
 * deepEqual(range(2, 1, -0.5), [2, 1.5, 1]);
 * ```
 */
export function range(from: number, to: number, step: number): number[] {
  const refusal = (reason: string): ParameterError => new ParameterError("range", `${from}:${to}:${step}`, reason);
  if (![from, to, step].every(Number.isFinite) || step === 0 || (to - from) * step < 0) {
    throw refusal("a range is from:to:step, with a step that leads from the one to the other");
  }
  const decimals = Math.min(100, Math.max(decimalsOf(from), decimalsOf(step)));
  // Adding 0 turns −0 into 0.
  const at = (k: number): number => Number((from + k * step).toFixed(decimals)) + 0;
  const steps = Math.round((to - from) / step);
  const problem = trialsProblem(steps + 1);
  if (problem) throw refusal(problem);
  return Array.from({ length: (at(steps) - to) * step > 0 ? steps : steps + 1 }, (_, k) => at(k));
}

/**
 * `count` numbers from `from` to `to`, evenly spaced in their logarithm. They have 12 digits, which is short of where
 * processors differ.
 *
 * ```ts
 * import { deepEqual } from "node:assert/strict";
 *
 * deepEqual(logRange(1e-4, 1e-1, 4), [0.0001, 0.001, 0.01, 0.1]);
 * ```
 */
export function logRange(from: number, to: number, count: number): number[] {
  const refusal = (reason: string): ParameterError => new ParameterError("range", `log:${from}:${to}:${count}`, reason);
  if (![from, to].every((end) => end > 0 && end < Infinity) || !Number.isInteger(count) || count < 2) {
    throw refusal("such a range is log:from:to:count, with both ends above 0 and a count from 2");
  }
  const problem = trialsProblem(count);
  if (problem) throw refusal(problem);
  const step = (Math.log(to) - Math.log(from)) / (count - 1);
  const between = (k: number): number => Number(Math.exp(Math.log(from) + (k + 1) * step).toPrecision(12));
  return [from, ...Array.from({ length: count - 2 }, (_, k) => between(k)), to];
}

const COUNT = whole(1, LIMITS.trials);

/**
 * `count` seeds in a row.
 *
 * ```ts
 * import { deepEqual } from "node:assert/strict";
 *
 * deepEqual(seeds(3), [0, 1, 2]);
 * deepEqual(seeds(2, 100), [100, 101]);
 * ```
 */
export function seeds(count: number, first?: number): number[] {
  const start = checked("seed", PARAMETERS.seed, first);
  const problem = Number.isInteger(count) && trialsProblem(count);
  if (problem) throw new ParameterError("seeds", count, problem);
  return Array.from({ length: checked("seeds", COUNT, count) }, (_, k) => start + k);
}
