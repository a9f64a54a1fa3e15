import { LIMITS } from "../limits.ts";
import { linesIn, recordsIn } from "../sheets/records.ts";
import type { Sheet } from "../sheets/sheet.ts";
import { layoutByNames, layoutByValues } from "../guesses/header.ts";

/** The lines that have any content. Past every limit, their number is estimated from the first ones. */
function countLines(text: string): number {
  const content = /[^\s,;|][^\r\n]*/g;
  let count = 0;
  while (content.test(text)) {
    if (++count > LIMITS.tableRows) return Math.round(count * text.length / content.lastIndex);
  }
  return count;
}

/** Text with any of the usual separators. `names` are columns to know the header by, if it has one. */
export function textSheet(text: string, names?: readonly string[]): Sheet {
  if (text.includes("\0")) throw new SyntaxError("it is not a text file");
  const { header, start, ...dialect } = (names && layoutByNames(text, names)) ?? layoutByValues(text);
  const count = countLines(text);
  const above = start === Infinity ? count : linesIn(text).take(start).filter(({ number }) => number < start)
    .reduce((sum, line) => sum + countLines(line.text), 0);
  return {
    header,
    hasHeadings: above > 0,
    count: count - above,
    rows: () =>
      recordsIn(linesIn(text).filter(({ number }) => number >= start), dialect)
        .map(({ number, cells }) => ({ place: `line ${number}`, cells })),
  };
}
