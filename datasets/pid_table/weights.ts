// The guess: which column of a table says how much each row weighs.

import { isNamedIndex } from "../guesses/labels.ts";
import { calledOf, type Column, isAllDistinct, numbersOf } from "../sheets/columns.ts";
import type { Sheet, Value } from "../sheets/sheet.ts";
import { isContinuous } from "./continuous.ts";

const SURE_NAME = /^(p|prob|probability|counts?|n)$/i;

/** The names that R and pandas give their counts. A measurement may have such a name too. */
const LIKELY_NAME = /^(freq|frequency|size|0|nn|prop|proportion|weights?)$/i;

/** Whether a column of this name may hold the weights. */
export const isWeightName = (name = ""): boolean => SURE_NAME.test(name) || LIKELY_NAME.test(name);

/** The column of weights, if there is one. */
export interface WeightGuess {
  readonly column?: Column;
  /** Whether its name says that it holds probabilities or counts, so that other numbers are a mistake. */
  readonly isStrict?: boolean;
  readonly notes: readonly string[];
}

const isBinary = (column: Column): boolean => !numbersOf(column).some((value) => value > 0 && value !== 1);

/** Whether a column holds mostly numbers, and no negative one. Reading the weights points out its other cells. */
function areAmounts(column: Column): boolean {
  const numbers = numbersOf(column).filter((value) => !Number.isNaN(value));
  return 2 * numbers.length > column.cells.length && numbers.every((value) => value >= 0);
}

function isIndex(column: Column): boolean {
  return isNamedIndex(column) || numbersOf(column).every((value, k, [first]) => first <= 1 && value === first + k);
}

/** Whether no two rows agree in all these columns, as in a table of counts. */
function occursOnce(sheet: Sheet, columns: readonly Column[]): boolean {
  const seen = new Set<string>(),
    keyOf = (cells: ArrayLike<Value>): string => JSON.stringify(columns.map(({ index }) => cells[index]));
  return sheet.rows().every(({ cells }) => seen.size < seen.add(keyOf(cells)).size);
}

function withoutHeader(last: Column): WeightGuess {
  const warning = "Warning: column 4 was read as counts, but with only 0 and 1 it may be an output; " +
    "--sources 1,2,3 --y 4 takes it as that of three sources";
  return { column: last, isStrict: true, notes: isBinary(last) ? [warning] : [] };
}

/**
 * Guesses which of the `further` columns, which are no `variables`, holds the weights. `isPlain` says that the table
 * has no header, and is read as r, t, y, p.
 */
export function weightsAmong(
  sheet: Sheet,
  variables: readonly Column[],
  further: readonly Column[],
  isPlain: boolean,
): WeightGuess {
  const [sure, second] = further.filter(({ name = "" }) => SURE_NAME.test(name));
  if (second) {
    throw new SyntaxError(`it has both a column ${sure.name} and a column ${second.name}; choose one with --p`);
  }
  if (sure) return { column: sure, isStrict: true, notes: [] };
  if (isPlain && further.length === 1) return withoutHeader(further[0]);

  const named = further.find((column) => LIKELY_NAME.test(column.name ?? "") && areAmounts(column));
  const others = further.filter((column) => column !== named && !isIndex(column));
  // A column of 0 and 1 is more likely another variable, and beside measurements no combination ever comes twice.
  const lone = others.length === 1 && areAmounts(others[0]) && !isBinary(others[0]) ? others[0] : undefined;
  const column = named ?? lone, factors = named ? others.filter((other) => !isAllDistinct(other)) : [];
  if (!column || variables.some(({ cells }) => isContinuous(cells.map(String)))) return { notes: [] };
  const name = calledOf([column]);
  if (!occursOnce(sheet, [...variables, ...factors])) {
    return { notes: named ? [`If the column ${name} holds counts, give --p ${column.index + 1}`] : [] };
  }
  const note =
    `Each combination occurs once, so the column ${name} was read as their weights; --p names another, or none`;
  return { column, notes: [note] };
}
