import { InputError } from "../../../datasets/base/input_error.ts";
import {
  inRows,
  type LabelledVariable,
  type OutcomeLabel,
  paired,
  rowWithEach,
  sumsBy,
  type Variable,
  variableFrom,
} from "./variable.ts";

/** Rows of some sources and an output y. A row's probability is its weight over the `total`. */
export interface Outcomes<V extends Variable = Variable> {
  readonly sources: readonly V[];
  readonly y: V;
  readonly weights: readonly number[];
  readonly total: number;
}

/** A table as a list of labels for each source and for y, and each row's probability or count. */
interface LabelColumns {
  readonly sources: readonly (readonly OutcomeLabel[])[];
  readonly y: readonly OutcomeLabel[];
  readonly p: readonly number[];
}

/** The rows of a table whose `p` is above 0, in their order. It refuses a table that can be no distribution. */
export function outcomesFrom({ sources, y, p }: LabelColumns): Outcomes<LabelledVariable> {
  const total = p.reduce((sum, weight) => sum + weight, 0);
  if (!(total > 0 && total < Infinity) || p.some((weight) => weight < 0)) {
    throw new InputError("Cannot make a distribution: every p must be finite and at least 0, and one above 0");
  }
  const occurAll = p.every((weight) => weight > 0);
  const occurring = <T>(column: readonly T[]): readonly T[] =>
    occurAll ? column : column.filter((_, row) => p[row] > 0);
  return {
    sources: sources.map((column) => variableFrom(occurring(column))),
    y: variableFrom(occurring(y)),
    weights: occurring(p),
    total,
  };
}

/** All sources as one variable. */
export const allSourcesOf = ({ sources }: Outcomes): Variable => sources.reduce((some, next) => paired(some, next));

/**
 * Each outcome once, with the sum of its rows' weights. They are in the order of the first source, then of the next, and
 * last of y. A caller who has `allSourcesOf` the rows may give that.
 */
export function tallied<V extends Variable>(rows: Outcomes<V>, allSources = allSourcesOf(rows)): Outcomes<V> {
  const outcome = paired(allSources, rows.y), examples = rowWithEach(outcome);
  return {
    sources: rows.sources.map((source) => inRows(source, examples)),
    y: inRows(rows.y, examples),
    weights: sumsBy(outcome, rows.weights).filter((sum) => sum > 0),
    total: rows.total,
  };
}
