import { LIMITS } from "../limits.ts";
import { linesIn, recordsIn } from "./records.ts";
import type { Sheet } from "./sheet.ts";
import { layoutByNames, layoutByValues } from "./text_layout.ts";

/** The lines that have any content. Past every limit, their number is estimated from the first ones. */
function countLines(text: string): number {
  const content = /[^\s,;|][^\n]*/g;
  let count = 0;
  while (content.test(text)) {
    if (++count > LIMITS.tableRows) return Math.round(count * text.length / content.lastIndex);
  }
  return count;
}

/** Text with any of the usual separators. `names` are columns to know the header by, if it has one. */
export function textSheet(given: string, names?: readonly string[]): Sheet {
  if (given.includes("\0")) throw new SyntaxError("it is not a text file");
  const text = given.includes("\r") ? given.replace(/\r\n?/g, "\n") : given;
  const { header, start, ...dialect } = (names && layoutByNames(text, names)) ?? layoutByValues(text);
  const above = countLines(start < Infinity ? text.split("\n", start - 1).join("\n") : text);
  return {
    header,
    hasHeadings: above > 0,
    count: countLines(text) - above,
    rows: () =>
      recordsIn(linesIn(text).filter(({ number }) => number >= start), dialect)
        .map(({ number, cells }) => ({ place: `line ${number}`, cells })),
  };
}
