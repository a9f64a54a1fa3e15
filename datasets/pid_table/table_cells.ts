// The columns of a table, and the text in them.

import { UNREAD } from "../formats/nested/nested_sheet.ts";
import { type Column, sampleOf } from "../sheets/columns.ts";
import { isCounting } from "../sheets/number_in.ts";
import { checkWidth, type Sheet } from "../sheets/sheet.ts";
import { parseWeight, type Weight } from "./parse_weights.ts";

/** A table's columns, without the empty ones at its end. */
export function tableColumns(sheet: Sheet): Column[] {
  const sample = sampleOf(sheet, {}), { header } = sheet;
  if (header && sample.length === 0) throw new SyntaxError("it has no rows below its header");
  // R leaves out the name of its index.
  const isShifted = header &&
    sample.every((cells) => cells.length === header.length + 1 && cells[header.length] !== "") &&
    isCounting(sample.map((cells) => cells[0]));
  const names = header
    ? [...isShifted ? [""] : [], ...header]
    : Array.from(sample[0] ?? [], (cell) => cell === "" ? "" : undefined);
  return names.slice(0, names.findLastIndex((name) => name !== "") + 1)
    .map((name, index) => ({ index, name: header && name, cells: sample.map((cells) => cells[index] ?? "") }));
}

/** All cells of a column, and the refusal that names the first empty one. */
interface ColumnText {
  readonly cells: string[];
  gap?: string;
}

/** The text of some columns, and the weights. A row that has not all the columns, or no weight, is refused. */
export function textsOf(
  sheet: Sheet,
  all: readonly Column[],
  wanted: readonly Column[],
  p?: Column,
): [ColumnText[], Weight[]] {
  const texts = wanted.map((): ColumnText => ({ cells: [] })), weights: Weight[] = [];
  const most = Math.max(all.length, sheet.header?.length ?? 0);
  const gapAt = (place: string, { index, name }: Column): string =>
    `${place}, column ${index + 1} has no value${name ? ` for ${name}` : ""}`;
  for (const row of sheet.rows()) {
    checkWidth(row, all.length, sheet.header ? "the header has" : "the first has", most);
    const textIn = ({ index }: Column): string => String(row.cells[index] ?? "");
    wanted.forEach((column, k) => {
      const text = textIn(column);
      if (text === "") texts[k].gap ??= gapAt(row.place, column);
      if (UNREAD.includes(text)) throw new SyntaxError(`${row.place}, column ${column.index + 1} holds no plain value`);
      texts[k].cells.push(text);
    });
    if (!p) continue;
    if (textIn(p) === "") throw new SyntaxError(gapAt(row.place, p));
    weights.push(parseWeight(textIn(p), `${row.place}, column ${p.index + 1}`));
  }
  return [texts, weights];
}
