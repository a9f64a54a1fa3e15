// Which columns of a sheet are a pattern's elements, and which only say what pattern it is.

import { isBits, isCounting, isText, numberIn, resemblesBits } from "../sheets/number_in.ts";
import type { Sheet, Value } from "../sheets/sheet.ts";
import { LIMITS, sizeProblem } from "../limits.ts";

/** What a sheet's columns are for, by their index. */
export interface PatternColumns {
  /** How many cells a row has, but for empty ones at its end. */
  readonly width: number;
  readonly elements: readonly number[];
  /** If the one column of `elements` has a whole pattern in each cell, as in `0110`: their length. */
  readonly bits?: number;
  /** The names of `elements`, if each has its own. */
  readonly names?: readonly string[];
  readonly label?: number;
  /** The columns that were left out for what they hold, though no name said so. */
  readonly guessed: readonly number[];
}

/** What is known before the sheet is seen. */
export interface Expectation {
  /** The length of a pattern. */
  readonly neurons?: number;
  /** With one, any number can be an element. */
  readonly threshold?: number;
  /** How many rows are wanted, if not all. */
  readonly first?: number;
}

const INDEX_NAME = /^(unnamed:.\d+|index|idx|id|#|row|no\.?)$/i;
const LABEL_NAME = /^(labels?|class|target|category|name|file(name)?|digit|letter|pattern|cue)$/i;

const MOST_GUESSED = 4;
const [SAMPLE_ROWS, SAMPLE_CELLS] = [1000, 200_000];

/** Rows that are not wanted help to judge the columns, up to the first that is amiss. */
function sampleOf(sheet: Sheet, { first = Infinity }: Expectation): ArrayLike<Value>[] {
  const sample: ArrayLike<Value>[] = [];
  let cells = 0;
  try {
    for (const row of sheet.rows()) {
      if (sample.length >= first && row.cells.length !== sample[0].length) break;
      if (sample.push(row.cells) === SAMPLE_ROWS || (cells += row.cells.length) > SAMPLE_CELLS) break;
    }
  } catch (error) {
    if (sample.length < first) throw error;
  }
  return sample;
}

/** That of the most rows, so that the odd one is blamed. In a tie it is the `likely` one, or else the first. */
function usualWidth(sample: readonly ArrayLike<Value>[], likely?: number): number {
  const votes = ([width, rows]: [number, unknown[]]): number => rows.length + (width === likely ? 0.5 : 0);
  return [...Map.groupBy(sample, (cells) => cells.length)].sort((a, b) => votes(b) - votes(a))[0][0];
}

/** The first cells of a column, and its name. */
interface Column {
  readonly index: number;
  readonly name?: string;
  readonly cells: readonly Value[];
}

const isEmpty = ({ cells }: Column): boolean => cells.every((cell) => cell === "");
const isNamedIndex = ({ index, name }: Column): boolean => index === 0 && name === "" || INDEX_NAME.test(name ?? "");
const isNamedLabel = ({ name }: Column): boolean => LABEL_NAME.test(name ?? "");
const isNamed = (column: Column): boolean => isNamedIndex(column) || isNamedLabel(column);

/** Less those at the end that only a separator after each row's last value makes. */
function columnsOf(sample: readonly ArrayLike<Value>[], header: readonly string[], neurons = 0): Column[] {
  const width = usualWidth(sample, header.length || neurons);
  const regular = sample.filter((cells) => cells.length === width);
  const columns = Array.from({ length: width }, (_, index) => ({ index, cells: regular.map((cells) => cells[index]) }));
  // R leaves out the name of the index.
  const names = header.length === width - 1 && !isEmpty(columns[width - 1]) ? [undefined, ...header] : header;
  const last = columns.findLastIndex((column) => names[column.index] || !isEmpty(column));
  const named = columns.map((column) => ({ ...column, name: names[column.index] }));
  const beside = named.filter((column) => isNamed(column) || column.cells.every(isText)).length;
  return named.slice(0, Math.max(last + 1, Math.max(1, neurons) + beside));
}

/** The column that has a whole pattern in each cell. Beside it there can only be an index and labels. */
function bitsAmong(columns: readonly Column[], { threshold }: Expectation): Column | undefined {
  const filled = columns.filter((column) => !isEmpty(column));
  if (filled.length === 1) return resemblesBits(filled[0].cells[0]) ? filled[0] : undefined;
  if (threshold !== undefined || filled.length > 3) return undefined;
  const [bits, another] = filled.filter(({ cells }) => 2 * cells.filter(isBits).length >= cells.length);
  const unexplained = filled.filter((column) => column !== bits && !isNamed(column) && !column.cells.some(isText));
  return another || unexplained.length > 1 ? undefined : bits;
}

/** Whether at least `least` of a column's cells are no element, and too many of them to be typing errors. */
function holdsLabels({ cells }: Column, least: number, { threshold }: Expectation): boolean {
  const isClass = (value = NaN): boolean => threshold === undefined && Number.isInteger(value) && value > 1;
  const filled = cells.filter((cell) => cell !== "");
  const foreign = filled.filter((cell) => typeof cell === "string" && (isText(cell) || isClass(numberIn(cell))));
  return foreign.length >= Math.max(least, filled.length / 4);
}

/** The columns at either end that hold an index or labels, though they have no name to say so. */
function unnamedLabels(columns: readonly Column[], expected: Expectation): Column[] {
  const found: Column[] = [];
  const holdsNoElements = (column: Column): boolean => {
    const left = columns.length - found.length, isFirst = column.index === 0;
    if (left <= 2 || found.length === MOST_GUESSED) return false;
    const oneIsEnough = left > (expected.neurons ?? Infinity) || isFirst && column.cells.every(isText);
    return isFirst && isCounting(column.cells) || holdsLabels(column, oneIsEnough ? 1 : 2, expected);
  };
  for (const inward of [columns, columns.toReversed()]) {
    for (const column of inward) {
      if (!holdsNoElements(column)) break;
      found.push(column);
    }
  }
  // Where the rest is no pattern either, these were values that want a threshold.
  const rest = columns.filter((column) => !found.includes(column));
  return rest.some((column) => holdsLabels(column, 1, expected) && !column.cells.some(isText))
    ? found.filter(({ cells }) => cells.some(isText))
    : found;
}

function labelAmong(columns: readonly Column[]): Column | undefined {
  return columns.find(isNamedLabel) ?? columns.find(({ cells }) => cells.some(isText)) ??
    columns.find((column) => !isNamedIndex(column) && !isCounting(column.cells) && !isEmpty(column));
}

/** Judged by the header and the first rows. Undefined if there are no rows. */
export function patternColumns(sheet: Sheet, expected: Expectation): PatternColumns | undefined {
  const sample = sampleOf(sheet, expected);
  if (sample.length === 0) return undefined;
  const { length } = sample[0];
  if (length > 2 * LIMITS.neurons) throw new RangeError(sizeProblem(length, sheet.count));
  const columns = columnsOf(sample, sheet.header ?? [], expected.neurons);
  const bits = bitsAmong(columns, expected);
  const unnamed = columns.filter((column) => !isNamed(column));
  const guessed = bits ? [] : unnamedLabels(unnamed, expected);
  const elements = new Set(bits ? [bits] : unnamed.filter((column) => !guessed.includes(column)));
  const indices = (some: Iterable<Column>): number[] => Array.from(some, ({ index }) => index);
  const names = new Set(elements.values().flatMap(({ name }) => name ? [name] : []));
  return {
    width: columns.length,
    elements: indices(elements),
    bits: bits && usualWidth(bits.cells.map(String), expected.neurons),
    names: !bits && names.size === elements.size ? [...names] : undefined,
    label: labelAmong(columns.filter((column) => !elements.has(column)))?.index,
    guessed: indices(guessed),
  };
}
