// The columns of a sheet, as its first rows show them.

import type { Expectation } from "../patterns/read_options.ts";
import { numberIn } from "./number_in.ts";
import { listed, quoted, type Sheet, type Value } from "./sheet.ts";

/** The first cells of a column, and its name. */
export interface Column {
  readonly index: number;
  readonly name?: string;
  readonly cells: readonly Value[];
}

/** A file that does not fit what was expected of its columns, and that another reading of it might. */
export class LengthMisfit extends SyntaxError {}

const [SAMPLE_ROWS, SAMPLE_CELLS] = [1000, 200_000];

/**
 * The first rows of a sheet, by which its columns are judged. Rows past `first` help too, up to the first faulty one.
 */
export function sampleOf(sheet: Sheet, { first = Infinity }: Expectation): ArrayLike<Value>[] {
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

/**
 * The number of cells that most rows have, so that the odd row is blamed. In a tie it is `likely`, or else the first.
 */
export function usualWidth(sample: readonly ArrayLike<Value>[], likely?: number): number {
  const votes = ([width, rows]: [number, unknown[]]): number => rows.length + (width === likely ? 0.5 : 0);
  return [...Map.groupBy(sample, (cells) => cells.length)].sort((a, b) => votes(b) - votes(a))[0][0];
}

/** Whether all of a column's first cells are empty. */
export const isEmpty = ({ cells }: Column): boolean => cells.every((cell) => cell === "");

/** Whether no two of a column's first cells are equal. */
export const isAllDistinct = ({ cells }: Column): boolean => new Set(cells).size === cells.length;

/** The numbers in a column's first cells, and NaN for a cell without one. */
export const numbersOf = ({ cells }: Column): number[] => cells.map((cell) => numberIn(cell) ?? NaN);

/**
 * The columns of some rows, without the empty ones at the end that a trailing separator makes. Cues may end in empty
 * cells, so enough columns stay for their `neurons` and for the `spare` ones.
 */
export function sampledColumns(
  sample: readonly ArrayLike<Value>[],
  header: readonly string[],
  neurons: number,
  spare: (column: Column) => boolean,
): Column[] {
  const width = usualWidth(sample, header.length || neurons);
  const regular = sample.filter((cells) => cells.length === width);
  const columns = Array.from({ length: width }, (_, index) => ({ index, cells: regular.map((cells) => cells[index]) }));
  // R leaves out the name of the index.
  const names = header.length === width - 1 && !isEmpty(columns[width - 1]) ? [undefined, ...header] : header;
  const last = columns.findLastIndex((column) => names[column.index] || !isEmpty(column));
  const named = columns.map((column) => ({ ...column, name: names[column.index] }));
  return named.slice(0, Math.max(last + 1, Math.max(1, neurons) + named.filter(spare).length));
}

/** What a message calls some columns. */
export const calledOf = (columns: readonly Column[]): string =>
  listed(columns.map(({ name, index }) => name || `${index + 1}`));

/** The names of some columns, or their number if they have none. */
export function described(columns: readonly Column[]): string {
  if (columns.length === 0) return "it is empty";
  const names = columns.map(({ name }) => name ?? "");
  return names.some(Boolean) ? `its columns are ${listed(names, 12)}` : `it has ${names.length} columns, and no header`;
}

/** The column that a flag chooses, by its number from 1 or else by its name. Letter case matters only between twins. */
export function columnNamed(columns: readonly Column[], choice: string | number, flag: string): Column {
  const typed = String(choice).trim().normalize(),
    numbered = /^\d+$/.test(typed) ? columns[Number(typed) - 1] : undefined;
  if (numbered) return numbered;
  const alike = columns.filter(({ name }) => name?.normalize().toLowerCase() === typed.toLowerCase());
  const found = alike.length > 1 ? alike.filter(({ name }) => name?.normalize() === typed) : alike;
  if (found.length === 1) return found[0];
  const fault = alike.length > 1 ? "several columns" : "no column";
  throw new LengthMisfit(
    `it has ${fault} ${quoted(typed)} for ${flag}, which takes a name or a number from 1; ${described(columns)}`,
  );
}
