// A matrix that is too wide for the window, as MATLAB and Octave show it: in parts, each under "Columns 1 through 12".

import { holdsValues } from "../sheets/number_in.ts";
import { firstLines, linesIn, split } from "../sheets/records.ts";
import { checkWidth, quoted, type Sheet, type SheetRow, type TextFormat } from "../sheets/sheet.ts";

const PART = /^\s*Columns? (\d+)(?: (?:through|and) (\d+))?:?\s*$/;

function sheet(text: string): Sheet {
  const parts: { number: number; width: number; rows: SheetRow[] }[] = [];
  let columns = 0;
  for (const { number, text: line } of linesIn(text).filter(({ text }) => !/^\s*(>>\s*)?$/.test(text))) {
    const [, from, to = from] = PART.exec(line) ?? [], part = parts.at(-1);
    if (from !== undefined) {
      if (Number(from) !== columns + 1) throw new SyntaxError(`line ${number} does not go on from column ${columns}`);
      parts.push({ number, width: Number(to) - columns, rows: [] });
      columns = Number(to);
    } else if (part) {
      const row = { place: `line ${number}`, cells: split(line, " ") };
      checkWidth(row, part.width, `line ${part.number} announces`);
      part.rows.push(row);
    } else if (holdsValues(line) || line.trim().endsWith("*")) {
      throw new SyntaxError(`line ${number} has ${quoted(line.trim())} above the matrix; export it with writematrix`);
    }
  }
  const { rows } = parts[0] ?? { rows: [] }, odd = parts.find((part) => part.rows.length !== rows.length);
  if (odd) {
    throw new SyntaxError(`line ${odd.number} has ${odd.rows.length} rows below it, the first part ${rows.length}`);
  }
  return {
    count: rows.length,
    axes: [columns],
    rows: () =>
      rows.values().map((_, k) => ({
        place: `row ${k + 1}`,
        cells: parts.flatMap((part) => Array.from(part.rows[k].cells)),
      })),
  };
}

/** The format of a wide matrix as MATLAB shows it. Its parts are joined side by side. */
export const matlabDisplay: TextFormat = {
  recognises: (text) => firstLines(text, 5).some((line) => /^\s*Columns 1 (through|and) \d+:?\s*$/.test(line)),
  sheet,
};
