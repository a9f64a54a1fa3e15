import { binsProblem } from "../../datasets/limits.ts";
import { builtInValues } from "../declared.ts";
import { ParameterError } from "../parameter_error.ts";
import { isOnline } from "../rules/online.ts";
import { patternCount, type Trial } from "../trial.ts";
import type { Rule } from "./rule.ts";

/** Refuses more bins than the kernel has room for. Only the rules that learn from a target input are binned there. */
export function checkRoomForBins(trial: Trial, rule: Rule): void {
  const { neurons, bins, kernel, samples } = trial, count = patternCount(trial);
  if (kernel !== "wasm" || !(rule.goal || isOnline(rule))) return;
  // An online rule needs bins only for its atoms.
  const binned = rule.goal || samples === 0 ? count : Math.min(count, samples);
  const problem = binsProblem(neurons + Number(builtInValues(trial).hidden ?? 0), binned, bins);
  if (problem) throw new ParameterError("bins", bins, problem);
}
