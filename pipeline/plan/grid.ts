import type { z } from "zod";
import { sizeProblem } from "../../datasets/base/limits.ts";
import { checked, ParameterError } from "../../datasets/base/parameter_error.ts";
import type { Dataset } from "../../datasets/patterns/dataset.ts";
import { fittedRate } from "../../stages/learn/ascent/fitted_step.ts";
import { type GoalAxes, goalName, goalsOn } from "../../stages/learn/ascent/goal.ts";
import type { OPTIONAL_PARAMETERS } from "../../stages/learn/optional_parameters.ts";
import type { Cell } from "../../stages/trial/cell.ts";
import {
  type Declared,
  declaredOf,
  type Declaring,
  declaring,
  type None,
  type Schemas,
  type Values,
} from "../../stages/trial/declared.ts";
import { type Parameter, PARAMETER_NAMES, PARAMETERS, type Spec } from "../../stages/trial/parameters.ts";
import type { Row } from "../../stages/trial/row.ts";
import { patternCount, type Trial } from "../../stages/trial/trial.ts";
import { checkDeclarations, type Declarations, declarationsFor, furtherSchemas } from "./declarations.ts";
import { furtherValue } from "./further_values.ts";
import { checkLargestNetwork, checkNames, checkPatternSource, loadProblem, SPEC } from "./spec.ts";

type AxesOf<Given> = { readonly [Name in keyof Given]?: Given[Name] | readonly Exclude<Given[Name], undefined>[] };

/** A value or a list of values for any parameters. The others keep their defaults. */
export type Axes<P extends Schemas = None> =
  & AxesOf<Spec & Values<Omit<typeof OPTIONAL_PARAMETERS, keyof P>> & Values<P>>
  & {
    /** Infomorphic goals, which join the `rule` axis under names such as `red=1,unq_t=0.5`. Any γ may be a list. */
    readonly goal?: GoalAxes | readonly GoalAxes[];
    /** Patterns to draw from. It sets `neurons`. By default it turns `pin_constant` on, and fits `learning_rate`. */
    readonly dataset?: Dataset;
  };

/** Every combination of some axes. Its trials are made as they are drawn, so its size costs no memory. */
export interface Grid<P extends Schemas = None> extends Iterable<Trial & Values<P>>, Declaring {
  /** The number of trials. Were it called `length`, RxJS would take a grid for an array. */
  readonly size: number;
  /** The values of every parameter. */
  readonly axes: Readonly<Record<string, readonly Cell[]>>;
  readonly dataset?: Dataset;
}

const givenRates = new WeakSet<Iterable<Trial>>();

function checkedAxis(name: string, given: unknown, check: (value: unknown) => Cell | undefined): Cell[] {
  const values = [given].flat().map(check);
  if (values.length === 0) throw new ParameterError(name, given, "an axis needs at least one value");
  if (values.length > 1 && values.includes(undefined)) throw new ParameterError(name, given, "a value is missing");
  return [...new Set(values)].filter((value) => value !== undefined);
}

function usualAxis(name: Parameter, given: unknown): [string, Cell[]] {
  const schema: z.ZodType<Cell> = PARAMETERS[name];
  return [name, checkedAxis(name, given, (value) => checked(name, schema, value))];
}

/** A trial for each combination. The first axis varies slowest. */
export function combinations(axes: Grid["axes"], dataset?: Dataset, declared?: Declared): Grid {
  const size = Object.values(axes).reduce((product, values) => product * values.length, 1);
  const fastestFirst = Object.entries(axes).reverse(), marks = { ...dataset && { dataset }, ...declaring(declared) };
  function* trials(): Generator<Trial> {
    for (let index = 0; index < size; index++) {
      const spec: Record<string, Cell> = {};
      let rest = index;
      for (const [name, values] of fastestFirst) {
        spec[name] = values[rest % values.length];
        rest = Math.floor(rest / values.length);
      }
      const further = declared?.parameters.map((name) => [name, spec[name]]) ?? [];
      yield { ...SPEC.parse(spec), ...Object.fromEntries(further), ...marks };
    }
  }
  return { size, axes, dataset, ...declaring(declared), [Symbol.iterator]: trials };
}

/** The grid of these axes of the usual parameters, and of the further ones that are given or have a default. */
function withFurther(
  usual: Grid["axes"],
  given: Readonly<Record<string, unknown>>,
  { parameters: own = {}, indices = [] }: Declarations<Schemas>,
  dataset?: Dataset,
): Grid {
  const further = Object.entries(furtherSchemas(own))
    .map(([name, schema]) =>
      [name, checkedAxis(name, given[name], (value) => furtherValue(name, schema, value))] as const
    )
    .filter(([, values]) => values.length > 0);
  const parameters = further.map(([name]) => name), builtIn = parameters.filter((name) => !Object.hasOwn(own, name));
  const first = PARAMETER_NAMES.filter((name) => name !== "seed").map((name) => [name, usual[name]]);
  const axes = { ...Object.fromEntries([...first, ...further]), seed: usual.seed };
  return combinations(axes, dataset, { parameters, builtIn, indices });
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
 * twice counts once, and one that cannot work is refused here, before any work. Parameters of your own are axes too, once
 * they are among the `declarations`.
 *
 * ```ts
 * import { deepEqual } from "node:assert/strict";
 *
 * const trials = [...grid({ load: [0.5, 1], seed: [7, 8] })];
 * deepEqual(trials.map(({ load, seed }) => [load, seed]), [[0.5, 7], [0.5, 8], [1, 7], [1, 8]]);
 * ```
 */
export function grid<P extends Schemas = None>(axes: NoInfer<Axes<P>>, declarations: Declarations<P>): Grid<P>;
export function grid(axes?: Axes): Grid;
export function grid({ goal, dataset, ...given }: Axes = {}, declarations: Declarations<Schemas> = {}): Grid {
  checkDeclarations(declarations);
  checkNames(given, Object.keys(furtherSchemas(declarations.parameters)));
  if (goal) given.rule = [given.rule ?? [], [goal].flat().flatMap(goalsOn).map(goalName)].flat();
  const isRateGiven = given.learning_rate !== undefined;
  if (dataset) {
    given.neurons ??= dataset.patterns.neurons;
    given.pin_constant ??= true;
    given.learning_rate ??= fittedRate(dataset.patterns);
  }
  checkLargestNetwork(given);
  const usual = Object.fromEntries(PARAMETER_NAMES.map((name) => usualAxis(name, given[name])));
  const trials = withFurther(usual, given, declarations, dataset);
  const hidden = declaredOf(trials).builtIn.includes("hidden") ? Math.max(...trials.axes.hidden.map(Number)) : 0;

  for (const trial of corners(trials, ["neurons", "load", "bias", "persistence", "pattern_persistence"])) {
    checkPatternSource(trial);
    // The grid of a capacity scan names no load.
    const problem = given.load === undefined ? undefined : loadProblem(trial);
    if (problem) throw new ParameterError("load", trial.load, problem);
    // Hidden neurons need as much room as visible ones.
    const crowding = sizeProblem(trial.neurons + hidden, given.load === undefined ? 1 : patternCount(trial));
    if (crowding) throw new ParameterError("hidden", hidden, crowding);
  }
  if (isRateGiven) givenRates.add(trials);
  return trials;
}

/** Whether these trials are a grid that was told its `learning_rate`. */
export function hasGivenRate(trials: Iterable<Trial>): boolean {
  return givenRates.has(trials);
}

/** The same grid with one value for `learning_rate`. */
export function atRate(trials: Grid, rate: number): Grid {
  return combinations({ ...trials.axes, learning_rate: [rate] }, trials.dataset, declaredOf(trials));
}

/** The same grid as if it had been handed what a module declares, and these `defaults`. */
export function asDeclared(trials: Grid, module: Declarations<Schemas>, defaults: Row): Grid {
  return withFurther(trials.axes, { ...defaults, ...trials.axes }, declarationsFor(trials, module), trials.dataset);
}
