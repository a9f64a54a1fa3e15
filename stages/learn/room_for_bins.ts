import { binsProblem } from "../../datasets/base/limits.ts";
import { ParameterError } from "../../datasets/base/parameter_error.ts";
import { builtInValues } from "../trial/declared.ts";
import { patternCount, type Trial } from "../trial/trial.ts";
import type { Rule } from "./rule.ts";
import { isOnline } from "./rules/online.ts";

/** Refuses more bins than the kernel has room for. Only the rules that learn from a target input are binned there. */
export function checkRoomForBins(trial: Trial, rule: Rule): void {
  const { neurons, bins, kernel, samples } = trial, count = patternCount(trial);
  if (kernel !== "wasm" || !(rule.goal || isOnline(rule))) return;
  // An online rule needs bins only for its atoms.
  const binned = rule.goal || samples === 0 ? count : Math.min(count, samples);
  const problem = binsProblem(neurons + Number(builtInValues(trial).hidden ?? 0), binned, bins);
  if (problem) throw new ParameterError("bins", bins, problem);
}
