// What a trial must satisfy beyond each parameter's own schema.

import { LIMITS, sizeProblem } from "../../datasets/base/limits.ts";
import { ParameterError } from "../../datasets/base/parameter_error.ts";
import { DEFAULT_SPEC } from "../../stages/trial/parameters.ts";
import { patternCount, type Trial } from "../../stages/trial/trial.ts";

/** Why no network of this size can be given this load, if that is so. */
export function loadProblem(trial: Pick<Trial, "load" | "neurons" | "dataset">): string | undefined {
  const { neurons, dataset } = trial;
  const count = patternCount(trial), size = `that is ${count} patterns for ${neurons} neurons`;
  if (count < 1) return `${size}, and a trial needs at least 1`;
  if (dataset && count > dataset.patterns.count) return `${size}, and ${dataset.name} holds ${dataset.patterns.count}`;
  return sizeProblem(neurons, count);
}

/** Refuses axes whose largest network is past a limit. It comes before the schemas, which cannot say what it would need. */
export function checkLargestNetwork(axes: { readonly neurons?: unknown; readonly load?: unknown }): void {
  const [neurons, load] = [axes.neurons ?? DEFAULT_SPEC.neurons, axes.load].map((axis) =>
    [axis].flat().filter(Number.isFinite).reduce((most: number, value) => Math.max(most, Number(value)), 0)
  );
  const problem = sizeProblem(neurons, Math.max(1, patternCount({ neurons, load })));
  if (!problem) return;
  throw neurons > LIMITS.neurons
    ? new ParameterError("neurons", neurons, problem)
    : new ParameterError("load", load, problem);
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
