import { CsvError, parse } from "csv-parse/sync";
import { inBytes, LIMITS } from "../base/limits.ts";

/** A line of text and its number. */
export interface Line {
  readonly number: number;
  readonly text: string;
}

/** The trimmed cells of a line, or of several if a quoted cell goes on over them. */
interface TextRecord {
  readonly number: number;
  readonly cells: readonly string[];
}

/** How a text's lines are written: what separates their cells, and what is a comment. */
export interface Dialect {
  readonly separator: string;
  withoutComment(line: string): string;
}

/** What may stand between cells, the least likely to be part of one first. A space stands for any run of blanks. */
export const SEPARATORS: readonly string[] = [";", "\t", ",", "|", " "];

const LONGEST_LINE = 2 ** 23;
const MOST_LINES_IN_A_CELL = 100;

/** The lines of a text that are not empty, whichever way they end. */
export function* linesIn(text: string): Generator<Line> {
  const lineEnd = /\r\n?|\n|$/g;
  for (let start = 0, number = 1; start < text.length; number++) {
    const end = lineEnd.exec(text)?.index ?? text.length;
    if (end - start > LONGEST_LINE) {
      throw new RangeError(
        `line ${number} is ${inBytes(end - start)} long, far more than the limit of ${LIMITS.neurons} values takes`,
      );
    }
    if (end > start) yield { number, text: text.slice(start, end) };
    start = lineEnd.lastIndex;
  }
}

/** The start of a text without its last line, which may go on. */
export const wholeLines = (start: string): string =>
  start.slice(0, Math.max(start.lastIndexOf("\n"), start.lastIndexOf("\r")) + 1);

/** The first lines that are not blank, each cut to a length that is enough to tell a format by. */
export function firstLines(text: string, count = 200): string[] {
  return linesIn(text.slice(0, 2 ** 20)).map((line) => line.text.slice(0, 2000)).filter((line) => line.trim() !== "")
    .take(count).toArray();
}

/** The cells of a line that has no quotes. */
export function split(line: string, separator: string): string[] {
  if (separator === " ") return line.trim().split(/\s+/);
  const cells = line.split(separator);
  return /[^\S\t]/.test(line) || separator !== "\t" && line.includes("\t") ? cells.map((cell) => cell.trim()) : cells;
}

/**
 * The cells of a line whose quotes each enclose a whole cell, as programs write them. Undefined for any other. With
 * csv-parse for these lines too, a quoted file takes over twice as long to read, even if it is given many lines at once.
 */
export function splitQuoted(line: string, separator: string): string[] | undefined {
  const cells: string[] = [], isCell = (cell: string): boolean => cell !== "" || separator !== " ";
  for (let from = 0; from <= line.length;) {
    const open = line.indexOf('"', from);
    const plain = line.slice(from, open < 0 ? undefined : open);
    if (open < 0) return cells.concat(split(plain, separator)).filter(isCell);
    // Spaces may stand before a quote, unless blanks are what parts the cells.
    const before = separator.trim() === "" ? plain : plain.trimEnd();
    if (before !== "" && !before.endsWith(separator)) return undefined;
    if (before !== "") { for (const cell of split(before.slice(0, -1), separator)) cells.push(cell); }
    let close = line.indexOf('"', open + 1), hasQuotes = false;
    for (; close >= 0 && line[close + 1] === '"'; close = line.indexOf('"', close + 2)) hasQuotes = true;
    if (close < 0 || close + 1 < line.length && line[close + 1] !== separator) return undefined;
    const cell = line.slice(open + 1, close);
    cells.push((hasQuotes ? cell.replaceAll('""', '"') : cell).trim());
    from = close + 2;
  }
  return cells.filter(isCell);
}

/**
 * The cells of a line with quotes, by the full parser, which is eight times as slow. Undefined while a quote is open.
 */
export function parseQuoted({ number, text }: Line, separator: string): string[] | undefined {
  const delimiter = separator === " " ? [" ", "\t"] : separator;
  try {
    const [record = []] = parse(text, { delimiter, relax_quotes: true, trim: separator.trim() !== "" });
    return record.map((cell) => cell.trim()).filter((cell) => cell !== "" || separator !== " ");
  } catch (error) {
    if (error instanceof CsvError && error.code === "CSV_QUOTE_NOT_CLOSED") return undefined;
    throw new SyntaxError(`line ${number} has text after the quote that closes a cell`);
  }
}

/** The records in some lines, less empty ones and comments. */
export function* recordsIn(lines: Iterable<Line>, { separator, withoutComment }: Dialect): Generator<TextRecord> {
  let open: Line | undefined, last = 0;
  for (const line of lines) {
    if (open && line.number - open.number > MOST_LINES_IN_A_CELL) break;
    const whole: Line = open
      ? { ...open, text: open.text + "\n".repeat(line.number - last) + line.text }
      : { ...line, text: withoutComment(line.text) };
    const cells = whole.text.includes('"')
      ? splitQuoted(whole.text, separator) ?? parseQuoted(whole, separator)
      : split(whole.text, separator);
    if (cells?.some((cell) => cell !== "")) yield { number: whole.number, cells };
    open = cells ? undefined : whole;
    last = line.number;
  }
  if (open) throw new SyntaxError(`line ${open.number} opens a quote that is not closed`);
}
