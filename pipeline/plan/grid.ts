import type { z } from "zod";
import type { Dataset } from "../../datasets/dataset.ts";
import { checked, ParameterError } from "../../stages/parameter_error.ts";
import { type Parameter, PARAMETER_NAMES, PARAMETERS, type Spec } from "../../stages/parameters.ts";
import type { Cell } from "../../stages/row.ts";
import { fittedRate } from "../../stages/train/fitted_step.ts";
import { type GoalAxes, goalName, goalsOn } from "../../stages/train/goal.ts";
import type { Trial } from "../../stages/trial.ts";
import { checkNames, checkPatternSource, checkSize, loadProblem, SPEC } from "./spec.ts";

/** A value or a list of values for any parameters. The others keep their defaults. */
export type Axes = { readonly [Name in Parameter]?: Spec[Name] | readonly Spec[Name][] } & {
  /** Infomorphic goals, which join the `rule` axis under names such as `red=1,unq_t=0.5`. Any γ may be a list. */
  readonly goal?: GoalAxes | readonly GoalAxes[];
  /** Patterns to draw from. It sets `neurons`. By default it turns `pin_constant` on, and fits `learning_rate`. */
  readonly dataset?: Dataset;
};

/** Every combination of some axes. Its trials are made as they are drawn, so its size costs no memory. */
export interface Grid extends Iterable<Trial> {
  /** The number of trials. Were it called `length`, RxJS would take a grid for an array. */
  readonly size: number;
  /** The values of every parameter. */
  readonly axes: Readonly<Record<string, readonly Cell[]>>;
  readonly dataset?: Dataset;
}

/** From the axis that varies slowest to the one that varies fastest. */
const ORDER: readonly Parameter[] = [...PARAMETER_NAMES.filter((name) => name !== "seed"), "seed"];

const givenRates = new WeakSet<Iterable<Trial>>();

function checkedAxis(name: Parameter, given: unknown): Cell[] {
  const schema: z.ZodType<Cell> = PARAMETERS[name];
  const values = [given].flat().map((value) => checked(name, schema, value));
  if (values.length === 0) throw new ParameterError(name, given, "an axis needs at least one value");
  return [...new Set(values)];
}

function combinations(axes: Grid["axes"], dataset?: Dataset): Grid {
  const size = Object.values(axes).reduce((product, values) => product * values.length, 1);
  const fastestFirst = Object.entries(axes).reverse();
  function* trials(): Generator<Trial> {
    for (let index = 0; index < size; index++) {
      const spec: Record<string, Cell> = {};
      let rest = index;
      for (const [name, values] of fastestFirst) {
        spec[name] = values[rest % values.length];
        rest = Math.floor(rest / values.length);
      }
      yield { ...SPEC.parse(spec), ...dataset && { dataset } };
    }
  }
  return { size, axes, dataset, [Symbol.iterator]: trials };
}

/** The trials at the lowest and highest value of the named axes: if a limit holds for these, it holds for all. */
function corners({ axes, dataset }: Grid, names: readonly Parameter[]): Grid {
  const ends = (name: Parameter): Cell[] => {
    const sorted = axes[name].toSorted((a, b) => Number(a) - Number(b));
    return [...new Set([sorted[0], sorted[sorted.length - 1]])];
  };
  return combinations(Object.fromEntries(names.map((name) => [name, ends(name)])), dataset);
}

/**
 * Every combination of the axes, in the order of the columns but with the seed varying fastest. A value that is given
 * twice counts once, and one that cannot work is refused here, before any work.
 *
 * ```ts
 * import { deepEqual } from "node:assert/strict";
 *
 * const trials = [...grid({ load: [0.5, 1], seed: [7, 8] })];
 * deepEqual(trials.map(({ load, seed }) => [load, seed]), [[0.5, 7], [0.5, 8], [1, 7], [1, 8]]);
 * ```
 */
export function grid({ goal, dataset, ...given }: Axes = {}): Grid {
  checkNames(given);
  if (goal) given.rule = [given.rule ?? [], [goal].flat().flatMap(goalsOn).map(goalName)].flat();
  const isRateGiven = given.learning_rate !== undefined;
  if (dataset) {
    given.neurons ??= dataset.patterns.neurons;
    given.pin_constant ??= true;
    given.learning_rate ??= fittedRate(dataset.patterns);
  }
  checkSize(given);
  const trials = combinations(Object.fromEntries(ORDER.map((name) => [name, checkedAxis(name, given[name])])), dataset);

  for (const trial of corners(trials, ["neurons", "load", "bias", "persistence", "pattern_persistence"])) {
    checkPatternSource(trial);
    // The grid of a capacity scan names no load.
    const problem = given.load === undefined ? undefined : loadProblem(trial);
    if (problem) throw new ParameterError("load", trial.load, problem);
  }
  if (isRateGiven) givenRates.add(trials);
  return trials;
}

/** Whether these trials are a grid that was told its `learning_rate`. */
export function hasGivenRate(trials: Iterable<Trial>): boolean {
  return givenRates.has(trials);
}

/** The same grid with one value for `learning_rate`. */
export function atRate({ axes, dataset }: Grid, rate: number): Grid {
  return combinations({ ...axes, learning_rate: [rate] }, dataset);
}
