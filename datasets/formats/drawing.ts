// Patterns that are drawn in text, with blank lines between them and perhaps a name above each.

import { checkWhole } from "../base/limits.ts";
import { INKS, marksOf } from "../guesses/ink.ts";
import type { Marks } from "../patterns/read_options.ts";
import { holdsValues } from "../sheets/number_in.ts";
import { firstLines, type Line, linesIn } from "../sheets/records.ts";
import { type GridRow, listed, type Purpose, quoted, type Sheet, type TextFormat } from "../sheets/sheet.ts";

const DRAWN = new RegExp(`^[${INKS.replace("-", "\\-")}?,\\t]+$`);

/** Matches the line of quotes or backticks that a program or a page has around a drawing. */
const FENCE = /^```|^\s*("""|''')\)?,?\s*$/;
const SPACING = /[\s,]/g;

/** Whether most lines are drawn, and no row of values stands between them, as one does between rules or comments. */
function recognises(text: string): boolean {
  const lines = firstLines(text).filter((line) => !FENCE.test(line));
  const drawn = lines.filter((line) => DRAWN.test(line) && /[^\s,?]/.test(line));
  // A number by itself may be a drawing's name.
  const rows = lines.filter((line) =>
    !/^\s*(#\s+)?([\p{L} ]+\s)?\d{1,2}:?\s*$/u.test(line) || /^\s*[01]{2}\s*$/.test(line)
  );
  const others = lines.filter((line) => !DRAWN.test(line));
  return drawn.length > others.length &&
    !rows.some((line) => !/^#+ /.test(line) && holdsValues(line) && /[\dtf]/i.test(line));
}

/**
 * How a drawing must look, if a text that is none may be meant as one. That is so if two marks make up most of it, and
 * they are not those of values, as 0 and 1 or − and 1 are.
 */
export function adviceOnDrawing(text: string): string | undefined {
  const marks = [...firstLines(text, 50).join("").replace(/[\s,;|"\ufe0f]/g, "")];
  const commonest = [...Map.groupBy(marks, String).values()].sort((a, b) => b.length - a.length).slice(0, 2);
  const areValues = /0|1[-−+]|[-−+]1/.test(commonest.map(([mark]) => mark).join(""));
  if (areValues || commonest.flat().length <= 0.7 * Math.max(marks.length, 8)) return undefined;
  return "if it is a drawing, make it of two marks such as # and . or * and spaces, with a blank line between two " +
    "drawings, and with nothing else but a name above each";
}

/** Whether a line at the top of a drawing is its name, rather than a row with a typing error. */
function isName(text: string, next: string | undefined, { off, on }: Marks): boolean {
  const filled = [...text.replace(SPACING, "")], foreign = filled.filter((mark) => ![off, on, "?"].includes(mark));
  const isLetter = filled.length === 1 && off !== " " && (next?.replace(SPACING, "").length ?? 0) > 1 &&
    /\w/.test(text);
  return 2 * foreign.length >= filled.length && foreign.length > 0 || text.trim().endsWith(":") || isLetter;
}

/** A line of a drawing, with 0 and 1 for its two marks and ? for an unknown element. */
function bitsOf({ number, text }: Line, { off, on }: Marks): string {
  const marks = [...off === " " ? text.trimEnd() : text.replace(SPACING, "")];
  return marks.map((mark, k) => {
    if (mark === on || mark === off || mark === "?") return mark === on ? "1" : mark === off ? "0" : mark;
    throw new SyntaxError(
      `line ${number} has ${quoted(mark)} as its mark ${k + 1}, but the drawing is made of ${quoted(on)} and ${
        quoted(off)
      }`,
    );
  }).join("");
}

function sheet(text: string, purpose: Purpose): Sheet {
  checkWhole(text);
  const lines = linesIn(text).filter(({ text }) => !FENCE.test(text)).toArray();
  const marks = marksOf(firstLines(text, 2000).filter((line) => DRAWN.test(line)), purpose.marks);
  const rows: (GridRow & { cells: string })[] = [], passed: string[] = [];
  let last = -1, name: string | undefined, longest = 0;
  for (const [k, line] of lines.entries()) {
    // Where spaces are off, a whole row of them is no gap between two drawings.
    if (line.text.trim() === "" && !(marks.off === " " && line.text.length > 1)) continue;
    const startsGrid = line.number > last + 1;
    if ((startsGrid || /^#+ |:\s*$/.test(line.text)) && isName(line.text, lines[k + 1]?.text, marks)) {
      if (name !== undefined) passed.push(name);
      [name, last] = [line.text.replace(/^\s*#+\s|(:|=\s*("""|''')?\\?)\s*$/g, "").trim(), -1];
      continue;
    }
    rows.push({ place: `line ${line.number}`, cells: bitsOf(line, marks), startsGrid, label: name });
    [name, last, longest] = [undefined, line.number, Math.max(longest, line.text.length)];
  }
  if (name !== undefined) passed.push(name);
  // Editors drop the spaces at a line's end.
  const width = Math.max(longest, purpose.shape?.width ?? 0);
  const gridRows = (): IteratorObject<GridRow> =>
    rows.values().map((row) => marks.off === " " ? { ...row, cells: row.cells.padEnd(width, "0") } : row);
  const isKnown = purpose.marks === marks;
  return {
    count: rows.length,
    reading: { marks },
    notes: [
      ...isKnown ? [] : [`Read a drawing in which ${quoted(marks.on)} is on and ${quoted(marks.off)} is off`],
      ...passed.length > 0 ? [`Passed over what is no part of a drawing: ${listed(passed, 3)}`] : [],
    ],
    rows: () => gridRows().map(({ place, cells }) => ({ place, cells })),
    gridRows,
  };
}

/** The format of drawings: any two characters of `INKS`, with or without spaces or commas between them. */
export const drawing: TextFormat = { recognises, sheet };
