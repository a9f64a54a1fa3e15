import { LIMITS, trialsProblem } from "../../datasets/limits.ts";
import { checked, ParameterError } from "../../stages/parameter_error.ts";
import { PARAMETERS, whole } from "../../stages/parameters.ts";

function decimalsOf(value: number): number {
  const [digits, exponent] = value.toExponential().split("e");
  return Math.max(0, (digits.split(".")[1]?.length ?? 0) - Number(exponent));
}

/**
 * The numbers from `from` up to and including `to`. They are counted in decimals, so no 0.30000000000000004 appears.
 *
 * ```ts
 * import { deepEqual } from "node:assert/strict";
 *
 * deepEqual(range(0.1, 0.35, 0.1), [0.1, 0.2, 0.3]);
 * ```
 */
export function range(from: number, to: number, step: number): number[] {
  const refusal = (reason: string): ParameterError => new ParameterError("range", `${from}:${to}:${step}`, reason);
  if (![from, to, step].every(Number.isFinite) || step <= 0 || to < from) {
    throw refusal("a range is from:to:step, with from no larger than to and a step above 0");
  }
  const decimals = Math.min(100, Math.max(decimalsOf(from), decimalsOf(step)));
  // Adding 0 turns −0 into 0.
  const at = (k: number): number => Number((from + k * step).toFixed(decimals)) + 0;
  const steps = Math.round((to - from) / step);
  const problem = trialsProblem(steps + 1);
  if (problem) throw refusal(problem);
  return Array.from({ length: at(steps) > to ? steps : steps + 1 }, (_, k) => at(k));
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
