// What a rule cannot do with a trial. A run asks before any work.

import { binsProblem, trainingProblem } from "../../datasets/base/limits.ts";
import { ParameterError } from "../../datasets/base/parameter_error.ts";
import { CONSTRAINT_NAMES, optionalParameter } from "../trial/optional_parameters.ts";
import { patternCount, type Trial } from "../trial/trial.ts";
import { isOff } from "./parameter_table.ts";
import { hasTargetInput, type Rule } from "./rule.ts";

/** Refuses a constraint or hidden neurons that this rule would pass over. */
export function checkHonoured(trial: Trial, { name: rule, goal, honours = [] }: Rule): void {
  const asked = [...CONSTRAINT_NAMES, "hidden" as const].map((name) => [name, optionalParameter(trial, name)] as const)
    .filter(([name, value]) => value !== undefined && !isOff(name, value));
  for (const [name, value] of asked) {
    if (honours.includes(name)) continue;
    const able = name === "hidden"
      ? `infomorphic rules${goal ? " without options" : ""}`
      : "infomorphic and online rules";
    throw new ParameterError(name, value, `the rule ${rule} cannot honour it; choose ${able} alone`);
  }
  if (asked.length > 1 && asked.at(-1)?.[0] === "hidden") {
    throw new ParameterError(...asked[0], "it constrains pairwise weights, and cannot go with hidden neurons");
  }
}

/** Refuses more bins than WebAssembly has room for. Only neurons with a target input are binned there. */
export function checkRoomForBins(trial: Trial, rule: Rule): void {
  const { neurons, bins, kernel, samples } = trial, count = patternCount(trial);
  if (!["wasm", "int16"].includes(kernel) || !hasTargetInput(rule)) return;
  // A rule without a goal needs bins only for its atoms.
  const binned = rule.goal || samples === 0 ? count : Math.min(count, samples);
  const problem = binsProblem(neurons + optionalParameter(trial, "hidden"), binned, bins, kernel === "int16");
  if (problem) throw new ParameterError("bins", bins, problem);
}

/** Refuses more neurons than a rule has memory for. */
export function checkRoomForWeights({ neurons }: Trial, { name, bytesPerWeight = 0 }: Rule): void {
  const problem = trainingProblem(neurons, bytesPerWeight);
  if (problem) throw new ParameterError("neurons", neurons, `the rule ${name} ${problem}`);
}
