// The first lines of a text, from which its layout is guessed.

import { isText } from "../sheets/number_in.ts";
import { type Dialect, type Line, linesIn, SEPARATORS, split } from "../sheets/records.ts";

/** Where a text's rows start, and what separates their cells. */
export interface TextLayout extends Pick<Dialect, "separator"> {
  readonly header?: readonly string[];
  /** The number of the line on which the first row may stand. */
  readonly start: number;
  readonly notes?: readonly string[];
}

/** A text's first lines, and their cells by its likely separator. */
export interface SplitHead {
  readonly head: readonly Line[];
  readonly separator: string;
  readonly rows: string[][];
}

/** How many lines are looked at, and how much of each. */
export const [HEAD_LINES, HEAD_COLUMNS] = [100, 2000];

/** Whether a line is a comment. That needs a space after the #, since a spreadsheet's #N/A is a cell. */
export const isComment = (line: string): boolean => /^(#+( |$)|```)/.test(line);

/** A line without its comment, which may also follow a row's last value. */
export function withoutComment(line: string): string {
  if (isComment(line)) return "";
  return line.includes("# ") && !line.includes('"') ? line.replace(/(?<=[\d?]|true|false)\s{1,20}# .*/i, "") : line;
}

/** Splits a line without ever throwing, since a title may hold any punctuation. A quoted separator becomes a point. */
export function roughCells(line: string, separator: string): string[] {
  const bare = line.replace(/"[^"]*"/g, (cell) => cell.replaceAll(separator, "."));
  return split(bare.replaceAll('"', ""), separator);
}

/** The first lines that have content. One whose quote a later line closes is joined with all up to there. */
export function headOf(text: string, withoutComment: Dialect["withoutComment"]): Line[] {
  const lines = linesIn(text)
    .map((line) => ({ ...line, text: withoutComment(line.text) }))
    .filter(({ text }) => /[^\s,;|]/.test(text))
    .take(HEAD_LINES)
    .toArray();
  const isOdd = ({ text }: Line): boolean => text.split('"').length % 2 === 0;
  for (const [k, line] of lines.entries()) {
    const more = isOdd(line) ? lines.slice(k + 1).findIndex(isOdd) + 1 : 0;
    lines[k] = { ...line, text: [line, ...lines.splice(k + 1, more)].map(({ text }) => text).join(" ") };
  }
  return lines;
}

/** The cells that are not empty. */
export const filled = (cells: readonly string[]): string[] => cells.filter((cell) => cell !== "");

/**
 * The separator that makes values of the greatest share of the cells. So `1,0;0,0` is two numbers with decimal commas.
 */
export function separatorOf(lines: readonly Line[]): string {
  const shares = SEPARATORS.map((separator) => {
    const rows = lines.map(({ text }) => roughCells(text.slice(0, HEAD_COLUMNS), separator));
    const values = rows.filter((cells) => cells.length > 1).flat().filter((cell) => !isText(cell));
    return values.length / (rows.flat().length || 1);
  });
  const best = Math.max(...shares);
  return best > 0 ? SEPARATORS[shares.indexOf(best)] : ",";
}
