import { LIMITS } from "../base/limits.ts";
import { textLayout } from "../guesses/header.ts";
import { isText, resemblesBits } from "../sheets/number_in.ts";
import { type Dialect, linesIn, recordsIn, wholeLines } from "../sheets/records.ts";
import type { GridRow, Purpose, Sheet, TextFormat } from "../sheets/sheet.ts";
import { adviceOnDrawing } from "./drawing.ts";

/** Counts the lines that have any content. Past the limit for rows, it estimates the count from the first ones. */
function countLines(text: string): number {
  const content = /[^\s,;|][^\r\n]*/g;
  let count = 0;
  while (content.test(text)) {
    if (++count > LIMITS.tableRows) return Math.round(count * text.length / content.lastIndex);
  }
  return count;
}

/** Whether a line is a grid's name, such as `A`, `digit 7` or `P(:,:,1) =`. */
function isName(cells: readonly string[]): boolean {
  const filled = cells.filter((cell) => cell !== "");
  return 2 * filled.filter((cell) => isText(cell) && !resemblesBits(cell)).length >= filled.length;
}

/** The lines of a text as rows of grids. A blank line, a comment or a name starts a new grid. */
function* gridRowsIn(text: string, dialect: Dialect): Generator<GridRow> {
  let last = -1, label: string | undefined;
  for (const line of linesIn(text)) {
    const [record] = line.text.split('"').length % 2 === 1 ? recordsIn([line], dialect) : [];
    if (record && !isName(record.cells)) {
      const { cells } = record, isBits = cells.length === 1 && resemblesBits(cells[0]);
      yield {
        place: `line ${line.number}`,
        cells: isBits ? cells[0] : cells,
        startsGrid: line.number > last + 1,
        label,
      };
      [last, label] = [line.number, undefined];
    } else if (/[\p{L}\d]/u.test(line.text) && !line.text.startsWith("```")) {
      label = line.text.replace(/^\s*#+\s|[\s,;|:=]+$/g, "").trim();
    }
  }
}

function sheet(text: string, purpose: Purpose): Sheet {
  const { header, start, notes, ...dialect } = textLayout(text, purpose), count = countLines(text);
  const above = start === Infinity ? [] : linesIn(text).take(start).filter(({ number }) => number < start).toArray();
  return {
    header,
    notes,
    advice: () => adviceOnDrawing(text),
    hasHeadings: start === Infinity || above.some(({ text }) => countLines(dialect.withoutComment(text)) > 0),
    count: start === Infinity ? 0 : above.reduce((left, { text }) => left - countLines(text), count),
    rows: () =>
      recordsIn(linesIn(text).filter(({ number }) => number >= start), dialect)
        .map(({ number, cells }) => ({ place: `line ${number}`, cells })),
    gridRows: () => gridRowsIn(text, dialect),
  };
}

/** Values between any of the usual separators, or lines of bits. It takes whatever text no other format does. */
export const delimited: TextFormat = { recognises: () => true, sheet, closed: wholeLines };
