// The guesses of a text's layout that only a table for `pid` needs, since its cells may be any text.

import { isText } from "../sheets/number_in.ts";
import { type Dialect, type Line, linesIn, recordsIn, SEPARATORS, split } from "../sheets/records.ts";
import {
  filled,
  HEAD_COLUMNS,
  HEAD_LINES,
  headOf,
  isComment,
  roughCells,
  separatorOf,
  type SplitHead,
  type TextLayout,
  withoutComment,
} from "./head.ts";

/** The layout of a table of words. Its first full line is a header if none of its cells comes again below. */
export function layoutOfTable(head: readonly Line[]): TextLayout | undefined {
  for (const separator of SEPARATORS) {
    const rows = head.map(({ text }) => roughCells(text, separator)), width = rows.at(-1)?.length ?? 0;
    if (width < 3) continue;
    const top = rows.findIndex((cells) => filled(cells).length >= width - 1),
      names = rows[top],
      below = rows.slice(top + 1);
    if (top < 0 || below.length === 0) return undefined;
    const isHeader = names.every((name, k) => below.every((cells) => cells[k] !== name));
    return { separator, start: head[top + Number(isHeader)].number, ...isHeader && { header: names } };
  }
}

/** The layout of a table whose rows are its variables. It has no header, and only a much shorter line is a title. */
export function layoutOfVariables({ head, separator }: SplitHead): TextLayout {
  const widths = head.map(({ text }) => filled(roughCells(text, separator)).length);
  return { separator, start: head.find((_, k) => 2 * widths[k] > widths[widths.length - 1])?.number ?? Infinity };
}

/**
 * Makes the function that takes the comments out of a table's lines. In a table, a line with words is one too if it
 * starts with `%` or `#`. A header or a row may start so, as `% correct,rt,y` does, but then has all the columns.
 */
export function withoutRemarks(text: string): Dialect["withoutComment"] {
  const isMarked = (line: string): boolean => line.startsWith("%") || line.startsWith("#");
  const rows = headOf(text, withoutComment).filter(({ text }) => !isMarked(text)), separator = separatorOf(rows);
  const width = roughCells(rows.at(-1)?.text ?? "", separator).length;
  function isRemark(line: string): boolean {
    const [first, ...rest] = roughCells(line, separator), hasWords = rest.length === 0 || rest.some(isText);
    return hasWords && (rest.length + 1 !== width || /^%+$/.test(first));
  }
  return (line) => isMarked(line) && isRemark(line) ? "" : withoutComment(line);
}

/** The layout of a text that has a header with all these names. Its rows may be any text, and tell nothing. */
export function layoutByNames(text: string, names: readonly string[]): TextLayout & Dialect | undefined {
  if (names.length === 0) return undefined;
  for (const line of linesIn(text).take(HEAD_LINES)) {
    // NumPy writes a header as a comment.
    const readings = [line.text.replace(/^[#%]+(\s+|(?=\p{L}))/u, ""), line.text]
      .flatMap((bare) => SEPARATORS.map((separator) => ({ bare, separator })));
    const { bare, separator } = readings.find(({ bare, separator }) => {
      const cells = roughCells(bare.slice(0, HEAD_COLUMNS).toLowerCase(), separator);
      return names.every((name) => cells.includes(name));
    }) ?? {};
    if (!bare || !separator) continue;
    const [{ cells: header }] = recordsIn([{ ...line, text: bare }], { separator, withoutComment: String });
    // A line that has all its columns is data, even if its first label starts like a comment.
    const isShort = (line: string): boolean =>
      !line.includes('"') && split(line, separator).length < filled(header).length;
    return {
      separator,
      header,
      start: line.number + 1,
      withoutComment: (line) => (isComment(line) || line.startsWith("%")) && isShort(line) ? "" : line,
    };
  }
}

/** Whether one of a text's first lines has all these names, which are in lower case, as its cells. */
export const hasHeaderWith = (text: string, names: readonly string[]): boolean =>
  layoutByNames(text, names) !== undefined;
