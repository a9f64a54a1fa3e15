// The guess: what separates the cells of a text, and which of its first lines are titles, a header or rows.

import { isCounting, isText, numberIn, resemblesBits } from "../sheets/number_in.ts";
import { type Dialect, type Line, linesIn, recordsIn, SEPARATORS, split } from "../sheets/records.ts";
import { type Purpose, quoted } from "../sheets/sheet.ts";

/** Where a text's rows start, and what separates their cells. */
interface TextLayout extends Pick<Dialect, "separator"> {
  readonly header?: readonly string[];
  /** The number of the line on which the first row may stand. */
  readonly start: number;
  readonly notes?: readonly string[];
}

/** A text's first lines, and their cells by its likely separator. */
interface SplitHead {
  readonly head: readonly Line[];
  readonly separator: string;
  readonly rows: string[][];
}

/** How many lines are looked at, and how much of each. */
const [HEAD_LINES, HEAD_COLUMNS] = [100, 2000];

/** Whether a line is a comment. That needs a space after the #, since a spreadsheet's #N/A is a cell. */
const isComment = (line: string): boolean => /^(#+( |$)|```)/.test(line);

/** A line without its comment, which may also follow a row's last value. */
function withoutComment(line: string): string {
  if (isComment(line)) return "";
  return line.includes("# ") && !line.includes('"') ? line.replace(/(?<=[\d?]|true|false)\s{1,20}# .*/i, "") : line;
}

/** Splits a line without ever throwing, since a title may hold any punctuation. A quoted separator becomes a point. */
function roughCells(line: string, separator: string): string[] {
  const bare = line.replace(/"[^"]*"/g, (cell) => cell.replaceAll(separator, "."));
  return split(bare.replaceAll('"', ""), separator);
}

/** The first lines that have content. One whose quote a later line closes is joined with all up to there. */
function headOf(text: string, withoutComment: Dialect["withoutComment"]): Line[] {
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

/**
 * The separator that makes values of the greatest share of the cells. So `1,0;0,0` is two numbers with decimal commas.
 */
function separatorOf(lines: readonly Line[]): string {
  const shares = SEPARATORS.map((separator) => {
    const rows = lines.map(({ text }) => roughCells(text.slice(0, HEAD_COLUMNS), separator));
    const values = rows.filter((cells) => cells.length > 1).flat().filter((cell) => !isText(cell));
    return values.length / (rows.flat().length || 1);
  });
  const best = Math.max(...shares);
  return best > 0 ? SEPARATORS[shares.indexOf(best)] : ",";
}

/** Whether a line holds names, column numbers, or a title with a number in it. A row with a typing error does not. */
function isHeading(cells: readonly string[], usual: readonly string[]): boolean {
  const values = valuesAmong(cells);
  if (values.length === 0 || isCounting(values.slice(0, 100))) return true;
  // A labelled cue in which little is known looks much like a padded title.
  const isCue = cells.length === usual.length && values.every((cell) => !(Math.abs(numberIn(cell) ?? 0) > 1));
  return !isCue && 2 * values.length <= filled(cells).length && filled(cells).length !== filled(usual).length;
}

/** Whether a line is pandas' header of just one or two columns, which only the index below it tells from a row. */
function isShortHeader(cells: readonly string[], below: readonly string[][]): boolean {
  return [",0", ",0,1"].includes(cells.join()) && isCounting(below.map(([index]) => index));
}

/**
 * Whether a table's line has words above two columns of numbers, as `a,b,0` has, in which pandas calls its counts 0.
 */
function namesNumbers(cells: readonly string[], below: readonly string[][]): boolean {
  const isName = (cell: string, k: number): boolean => isText(cell) && below.every((row) => !isText(row[k] ?? "text"));
  return below.length > 1 && cells.filter(isName).length > 1;
}

/** Of the lines above the first row, the one that names the most of its columns. */
function headerAmong(headings: readonly string[][], width: number): readonly string[] | undefined {
  const names = (cells: readonly string[]): number => new Set(filled(cells)).size;
  return headings
    .filter((cells) => Math.abs(cells.length - width) <= 1 && (2 * names(cells) > width || cells.join() === ",0"))
    .sort((a, b) => names(a) - names(b)).at(-1);
}

/** Rows such as 1, 2, 3 are plausible up to this length, even if no value below them is as great. */
const LONGEST_COUNTING_ROW = 10;

/** Whether a line that counts 0, 1, 2, …, as pandas' header does, could also be a row like those below it. */
function mayBeRow(cells: readonly string[], below: readonly (readonly string[])[]): boolean {
  if (!isCounting(cells) || cells.length !== below[0]?.length) return false;
  return cells.length <= LONGEST_COUNTING_ROW || below.flat().some((cell) => Number(cell) >= cells.length - 1);
}

const takesAnyNumber = ({ threshold, names }: Purpose): boolean => threshold !== undefined || names !== undefined;

/** Where the rows start, given that those from `first` on are rows for sure. */
function firstRow(head: readonly Line[], rows: string[][], first: number, purpose: Purpose): [number, string[]] {
  let from = first;
  while (takesAnyNumber(purpose) && from > 0 && mayBeRow(rows[from - 1], rows.slice(first))) from--;
  const { length } = rows[first];
  if (from === first || headerAmong(rows.slice(0, from), length)?.length === length) return [from, []];
  const counts = `Line ${head[from].number} counts ${rows[from].slice(0, 3).join(", ")} and was read as`;
  if (purpose.layout === "rows") return [from, [`${counts} a pattern; without --layout rows it is a header`]];
  const remedy = purpose.names ? "put a line of names above it" : "give --layout rows";
  return [from + 1, [`${counts} a header; if it holds values, ${remedy}`]];
}

/** A sentence if a line that is passed over has values in it, and so may have been meant as a row. */
function doubtfulTitles(titles: readonly Line[], rows: readonly string[][]): string[] {
  const doubtful = titles.find((_, k) => {
    const values = valuesAmong(rows[k]);
    return values.length > 0 && !isCounting(values.slice(0, 100)) && !/^0(,1)?$/.test(values.join());
  });
  return doubtful ? [`Line ${doubtful.number}, ${quoted(doubtful.text.trim())}, was read as a title or a header`] : [];
}

/** The layout of a text whose rows are mostly values. Undefined if none are. */
function layoutByValues({ head, separator, rows }: SplitHead, purpose: Purpose): TextLayout | undefined {
  const usual = rows.findLast((cells) => valuesAmong(cells).length > 0) ?? [];
  const isRow = (cells: readonly string[], k: number): boolean => {
    const below = rows.slice(k + 1);
    if (below.length === 0 && takesAnyNumber(purpose) && mayBeRow(cells, [cells])) return true;
    return !isHeading(cells, usual) && !isShortHeader(cells, below) && !(purpose.names && namesNumbers(cells, below));
  };
  const sure = rows.findIndex(isRow);
  if (sure < 0) return undefined;
  const [first, notes] = firstRow(head, rows, sure, purpose), titles = head.slice(0, first);
  const [row, ...headings] = [head[first], ...titles].map(({ text }) => roughCells(text, separator));
  return {
    separator,
    start: head[first].number,
    header: headerAmong(headings, row.length),
    notes: [...doubtfulTitles(titles, rows), ...notes],
  };
}

/**
 * The layout of a text without values. Rows of words, such as yes and no, are passed on so that the refusal names them.
 */
function layoutOfWords({ head, separator, rows }: SplitHead): TextLayout {
  const [before, last] = rows.slice(-2), hasValues = rows.some((cells) => valuesAmong(cells).length > 0);
  const areWords = !hasValues && last?.length === before?.length && (last?.length > 1 || rows.length > 2);
  return { separator, start: areWords ? head[1].number : Infinity };
}

/** The layout of a table of words. Its first full line is a header if none of its cells comes again below. */
function layoutOfTable(head: readonly Line[]): TextLayout | undefined {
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
function layoutOfVariables({ head, separator }: SplitHead): TextLayout {
  const widths = head.map(({ text }) => filled(roughCells(text, separator)).length);
  return { separator, start: head.find((_, k) => 2 * widths[k] > widths[widths.length - 1])?.number ?? Infinity };
}

/**
 * Makes the function that takes the comments out of a table's lines. In a table, a line with words is one too if it
 * starts with `%` or `#`. A header or a row may start so, as `% correct,rt,y` does, but then has all the columns.
 */
function withoutRemarks(text: string): Dialect["withoutComment"] {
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
function layoutByNames(text: string, names: readonly string[]): TextLayout & Dialect | undefined {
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

/** Guesses a text's separator, header and first row from its first lines. */
export function textLayout(text: string, purpose: Purpose): TextLayout & Dialect {
  const { names } = purpose, byNames = names && layoutByNames(text, names);
  if (byNames) return byNames;
  const uncommented = names ? withoutRemarks(text) : withoutComment, head = headOf(text, uncommented);
  const separator = separatorOf(head);
  const start = { head, separator, rows: head.map(({ text }) => roughCells(text.slice(0, HEAD_COLUMNS), separator)) };
  const found = names && purpose.layout === "columns"
    ? layoutOfVariables(start)
    : layoutByValues(start, purpose) ?? (names && layoutOfTable(head)) ?? layoutOfWords(start);
  return { ...found, withoutComment: uncommented };
}
