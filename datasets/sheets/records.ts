import { CsvError, parse } from "csv-parse/sync";
import { inBytes, LIMITS } from "../base/limits.ts";

/** A line of text and its number. */
export interface Line {
  readonly number: number;
  readonly text: string;
}

/** The trimmed cells of a line, or of several if a quoted cell goes on over them. */
export interface TextRecord {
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
const BATCH = 2 ** 14;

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

/** The cells of each record in a text with quotes. Undefined if it ends within a quote. */
function parseQuoted({ number, text }: Line, separator: string): string[][] | undefined {
  const delimiter = separator === " " ? [" ", ...new Set(text.match(/[^\S\n ]/g))] : separator;
  const trim = separator.trim() !== "";
  try {
    return parse(text, { delimiter, trim, relax_quotes: true, relax_column_count: true, record_delimiter: "\n" })
      .map((record) => record.map((cell) => cell.trim()).filter((cell) => cell !== "" || separator !== " "));
  } catch (error) {
    if (error instanceof CsvError && error.code === "CSV_QUOTE_NOT_CLOSED") return undefined;
    throw new SyntaxError(`line ${number} has text after the quote that closes a cell`);
  }
}

/**
 * The cells of each of some texts with quotes, by that text. Starting the parser costs more than a line does, so they are
 * parsed as one. That gives nothing unless each turns out to be a whole record.
 */
function parseTogether(texts: readonly string[], separator: string): Map<string, string[]> {
  try {
    const records = parseQuoted({ number: 0, text: texts.join("\n") }, separator);
    return new Map(records?.length === texts.length ? records.map((cells, k) => [texts[k], cells]) : []);
  } catch {
    // The line at fault is named when its turn comes.
    return new Map();
  }
}

/** Lines in batches of about `BATCH` characters. */
function* inBatches(lines: Iterable<Line>): Generator<Line[]> {
  let batch: Line[] = [], length = 0;
  for (const line of lines) {
    batch.push(line);
    if ((length += line.text.length) < BATCH) continue;
    yield batch;
    [batch, length] = [[], 0];
  }
  yield batch;
}

/** The records in some lines, less empty ones and comments. csv-parse reads those that have quotes. */
export function* recordsIn(lines: Iterable<Line>, { separator, withoutComment }: Dialect): Generator<TextRecord> {
  let open: Line | undefined, last = 0;
  const unclosed = ({ number }: Line): Error => new SyntaxError(`line ${number} opens a quote that is not closed`);
  for (const batch of inBatches(lines)) {
    const texts = batch.map(({ text }) => withoutComment(text));
    const parsed = parseTogether(texts.filter((text) => text.includes('"')), separator);
    for (const [k, { number, text }] of batch.entries()) {
      if (open && number - open.number > MOST_LINES_IN_A_CELL) throw unclosed(open);
      const whole: Line = open
        ? { ...open, text: open.text + "\n".repeat(number - last) + text }
        : { number, text: texts[k] };
      const cells = whole.text.includes('"')
        ? parsed.get(whole.text) ?? parseQuoted(whole, separator)?.[0]
        : split(whole.text, separator);
      if (cells?.some((cell) => cell !== "")) yield { number: whole.number, cells };
      [open, last] = [cells ? undefined : whole, number];
    }
  }
  if (open) throw unclosed(open);
}
