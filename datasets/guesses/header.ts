// How a text file is laid out, judged by its first lines.

import { isCounting, isText, numberIn, resemblesBits } from "../sheets/number_in.ts";
import { type Dialect, type Line, linesIn, recordsIn, SEPARATORS, split } from "../sheets/records.ts";

/** Where a text's rows start, and how they are written. */
export interface Layout extends Dialect {
  readonly header?: readonly string[];
  /** The number of the line on which the first row may stand. */
  readonly start: number;
}

/** How many lines are looked at, and how much of each. */
const [HEAD_LINES, HEAD_COLUMNS] = [100, 2000];

/** A comment needs its space: a spreadsheet's #N/A at the start of a line is a cell, and must not hide its row. */
const isComment = (line: string): boolean => /^(#+( |$)|```)/.test(line);

/** A comment may also follow a row's last value. */
function withoutComment(line: string): string {
  if (isComment(line)) return "";
  return line.includes("# ") && !line.includes('"') ? line.replace(/(?<=[\d?]|true|false)\s{1,20}# .*/i, "") : line;
}

/** A title may hold any punctuation, so this takes no offence at any. A quoted separator is kept as a point. */
function roughCells(line: string, separator: string): string[] {
  const bare = line.replace(/"[^"]*"/g, (cell) => cell.replaceAll(separator, "."));
  return split(bare.replaceAll('"', ""), separator);
}

/** The first lines that have content. One whose quote a later line closes is joined with all up to there. */
function headOf(text: string): Line[] {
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

const filled = (cells: readonly string[]): string[] => cells.filter((cell) => cell !== "");

function valuesAmong(cells: readonly string[]): string[] {
  return filled(cells).filter((cell, _, { length }) => !isText(cell) || length === 1 && resemblesBits(cell));
}

/** The one that makes values of the greatest share of the cells. So `1,0;0,0` is two numbers with decimal commas. */
function separatorOf(lines: readonly Line[]): string {
  const shares = SEPARATORS.map((separator) => {
    const rows = lines.map(({ text }) => roughCells(text.slice(0, HEAD_COLUMNS), separator));
    const values = rows.filter((cells) => cells.length > 1).flat().filter((cell) => !isText(cell));
    return values.length / (rows.flat().length || 1);
  });
  const best = Math.max(...shares);
  return best > 0 ? SEPARATORS[shares.indexOf(best)] : ",";
}

/** Names, column numbers, or a title with a number in it. A row with a typing error is none of these. */
function isHeading(cells: readonly string[], usual: readonly string[]): boolean {
  const values = valuesAmong(cells);
  if (values.length === 0 || isCounting(values.slice(0, 100))) return true;
  // A labelled cue in which little is known looks much like a padded title.
  const isCue = cells.length === usual.length && values.every((cell) => !(Math.abs(numberIn(cell) ?? 0) > 1));
  return !isCue && 2 * values.length <= filled(cells).length && filled(cells).length !== filled(usual).length;
}

/** Of the lines above the first row, the one that names the most of its columns. */
function headerAmong(headings: readonly string[][], width: number): readonly string[] | undefined {
  const names = (cells: readonly string[]): number => new Set(filled(cells)).size;
  return headings
    .filter((cells) => Math.abs(cells.length - width) <= 1 && 2 * names(cells) > width)
    .sort((a, b) => names(a) - names(b)).at(-1);
}

/** The layout of a text whose rows are mostly values. */
export function layoutByValues(text: string): Layout {
  const head = headOf(text), separator = separatorOf(head);
  const rows = head.map(({ text }) => roughCells(text.slice(0, HEAD_COLUMNS), separator));
  const usual = rows.findLast((cells) => valuesAmong(cells).length > 0) ?? [];
  const first = rows.findIndex((cells) => !isHeading(cells, usual));
  if (first < 0) {
    // Rows of words such as yes and no are passed on, to be refused for what they are.
    const [before, last] = rows.slice(-2);
    const areWords = usual.length === 0 && last?.length === before?.length && (last?.length > 1 || rows.length > 2);
    return { separator, withoutComment, start: areWords ? head[1].number : Infinity };
  }
  const [row, ...headings] = [head[first], ...head.slice(0, first)].map(({ text }) => roughCells(text, separator));
  return { separator, withoutComment, start: head[first].number, header: headerAmong(headings, row.length) };
}

/** The layout of a text that has a header with all these names. Its rows may be any text, and tell nothing. */
export function layoutByNames(text: string, names: readonly string[]): Layout | undefined {
  for (const line of linesIn(text).take(HEAD_LINES)) {
    // NumPy writes a header as a comment.
    const bare = line.text.replace(/^#\s+/, "");
    const separator = SEPARATORS.find((separator) => {
      const cells = roughCells(bare.slice(0, HEAD_COLUMNS).toLowerCase(), separator);
      return names.every((name) => cells.includes(name));
    });
    if (!separator) continue;
    const [{ cells: header }] = recordsIn([{ ...line, text: bare }], { separator, withoutComment: String });
    // A line that has all its columns is data, even if its first label starts like a comment.
    const isShort = (line: string): boolean =>
      !line.includes('"') && split(line, separator).length < filled(header).length;
    return {
      separator,
      header,
      start: line.number + 1,
      withoutComment: (line) => isComment(line) && isShort(line) ? "" : line,
    };
  }
}
