// What a trial must satisfy beyond each parameter's own schema.

import { z } from "zod";
import { ParameterError, suggestion } from "../stages/parameter_error.ts";
import { isParameter, PARAMETER_NAMES, PARAMETERS, type Spec } from "../stages/parameters.ts";
import { patternCount, type Trial } from "../stages/trial.ts";

/** With the most neurons allowed, this many pattern elements still fit into the kernel's memory. */
const MAX_ELEMENTS = 100_000_000;

/** A whole spec, with defaults for what is left out. */
export const SPEC: z.ZodType<Spec> = z.object(PARAMETERS);

/** Refuses a key that is no parameter. */
export function checkNames(values: object): void {
  for (const [name, value] of Object.entries(values)) {
    if (isParameter(name)) continue;
    throw new ParameterError(
      name,
      value,
      `${suggestion(name, PARAMETER_NAMES)}a trial has ${PARAMETER_NAMES.join(", ")}`,
    );
  }
}

/** Why no network of this size can be given this load, if that is so. */
export function loadProblem(trial: Pick<Trial, "load" | "neurons" | "dataset">): string | undefined {
  const { neurons, dataset } = trial;
  const count = patternCount(trial);
  const most = Math.min(dataset?.patterns.count ?? Infinity, Math.floor(MAX_ELEMENTS / neurons));
  if (count >= 1 && count <= most) return undefined;
  const limit = most === dataset?.patterns.count ? `${dataset.name} holds ${most}` : `the limit is ${most}`;
  return `that is ${count} patterns for ${neurons} neurons, and ${count < 1 ? "a trial needs at least 1" : limit}`;
}

/** Refuses statistics that the trial's patterns cannot have. */
export function checkPatternSource(trial: Trial): void {
  const { dataset, neurons, bias } = trial;
  if (dataset && neurons !== dataset.patterns.neurons) {
    throw new ParameterError("neurons", neurons, `the patterns of ${dataset.name} have ${dataset.patterns.neurons}`);
  }
  for (const name of ["bias", "persistence", "pattern_persistence"] as const) {
    if (dataset && trial[name] !== 0.5) {
      throw new ParameterError(name, trial[name], `it shapes random patterns, and these come from ${dataset.name}`);
    }
    if (name !== "bias" && trial[name] < 0.5 && bias !== 0.5) {
      throw new ParameterError(name, trial[name], "together with a bias it takes a number from 0.5 to 1");
    }
  }
}
