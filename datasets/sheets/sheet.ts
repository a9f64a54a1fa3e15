import type { Expectation, Reading } from "../patterns/read_options.ts";
import type { Shape } from "../patterns/shape.ts";

/** A cell as its format gives it. Text is trimmed. */
export type Value = string | number | boolean | null;

/** A whole number as a cell. One that a float would round is given as its digits, so that no two codes become one. */
export const exactly = (integer: bigint): Value =>
  Number.isSafeInteger(Number(integer)) ? Number(integer) : String(integer);

/** One line, array or image. */
export interface SheetRow {
  /** Where a message finds it, such as `line 7`. */
  readonly place: string;
  readonly cells: ArrayLike<Value>;
  /** The name of its file, folder, array or grid. */
  readonly label?: string;
}

/** A line of text that may be part of a grid. The grid's first line has its label. */
export interface GridRow extends SheetRow {
  readonly startsGrid?: boolean;
}

/** What every format is read into: rows of cells, whose meaning is for patterns, cues or a PID table to give. */
export interface Sheet {
  readonly header?: readonly string[];
  /** Whether any text above the first row was passed over, other than comments. */
  readonly hasHeadings?: boolean;
  /** The number of rows, to check a limit by before they are read. Text may turn out to have fewer. */
  readonly count: number;
  /** The size of each row as an image or a grid, if it is one. */
  readonly shape?: Shape;
  /** Of an array: the axes that each row had before it was laid flat. */
  readonly axes?: readonly number[];
  /** The array that the rows' labels are from, if there is one. */
  readonly labelsFrom?: string;
  /** What the format itself tells of how cues will be written. */
  readonly reading?: Reading;
  /** What the user should be told of how it was read, in sentences. */
  readonly notes?: readonly string[];
  /** What to add to a refusal of its rows, since they may have been meant as something else. */
  advice?(): string | undefined;
  /** The columns that the format itself marks as an index, by their names. */
  readonly indexNames?: readonly string[];
  /** Whether the cells are brightnesses from 0 to 255, and NaN where they are transparent. */
  readonly hasBrightness?: boolean;
  /** Reads the rows afresh, one at a time. */
  rows(): IteratorObject<SheetRow>;
  /** For text: reads the rows afresh, marking where blank lines or names start a new grid. */
  gridRows?(): IteratorObject<GridRow>;
}

/** A number of rows, and of the values in each. */
export interface Extent extends Pick<Sheet, "count" | "axes"> {
  readonly width: number;
}

/** What a sheet is wanted for. */
export interface Purpose extends Expectation {
  /** If it is for a table rather than for patterns: the columns to know its header by. */
  readonly names?: readonly string[];
  /** What to advise for arrays or objects in a text that cannot be read. */
  readonly form?: string;
  /** The path of the file, from which an image gets its label. */
  readonly path?: string;
  /** How many rows of this form are wanted from the start. The sheet may have more. */
  wanted(row: Omit<Extent, "count">): number;
  /** Why so much is too much, if it is. */
  limitProblem(extent: Extent): string | undefined;
}

/** One way to write rows in text, such as CSV or JSON. */
export interface TextFormat {
  /** Whether a text is in this format, judged by its start. */
  recognises(text: string): boolean;
  sheet(text: string, purpose: Purpose): Sheet;
  /** If its first rows can be read without the rest: the start of a text, made into a whole one. */
  closed?(start: string): string;
}

/** The rows that a purpose wants of an extent, unless they are too many. */
export function countWanted(extent: Extent, purpose: Purpose): number {
  const count = Math.min(extent.count, purpose.wanted(extent)), problem = purpose.limitProblem({ ...extent, count });
  if (problem) throw new RangeError(problem);
  return count;
}

/** The number of elements in an array with these axes. */
export const elementCount = (axes: readonly number[]): number => axes.reduce((product, length) => product * length, 1);

/** The first few of some names, for a message. */
export function listed(names: readonly string[], most = 8): string {
  const shown = names.slice(0, most).map((name) => /^[\p{L}\d_.-]{1,30}$/u.test(name) ? name : quoted(name));
  return shown.join(", ") + (names.length > most ? ` and ${names.length - most} more` : "");
}

/** A cell as a message quotes it. */
export function quoted(cell: Value): string {
  return typeof cell === "string" ? JSON.stringify(cell.replace(/^(.{30}).+/s, "$1…")) : String(cell);
}

/** The number of cells, less the empty ones at the end that lie past the first `least`. */
export function filledLength(cells: ArrayLike<Value>, least: number): number {
  let { length } = cells;
  while (length > least && cells[length - 1] === "") length--;
  return length;
}

/**
 * Refuses a row that has fewer cells than `width`, or any but empty ones past `most`. `others` introduces the width.
 */
export function checkWidth({ place, cells }: SheetRow, width: number, others: string, most = width): void {
  const length = filledLength(cells, most);
  if (length >= width && length <= most) return;
  const fault = length < width ? `column ${length + 1} is missing` : `column ${most + 1} is one too many`;
  throw new SyntaxError(`${place} has ${length} value${length === 1 ? "" : "s"}, ${others} ${width}: ${fault}`);
}
