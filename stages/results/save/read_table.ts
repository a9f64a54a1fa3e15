import type { ColumnTable } from "arquero";
import { causeOf, InputError } from "../../../datasets/base/input_error.ts";
import { linesIn, recordsIn } from "../../../datasets/sheets/records.ts";
import type { Cell } from "../../trial/cell.ts";
import type { Declared } from "../../trial/declared.ts";
import { tableOf } from "../aggregate/result_table.ts";

/** Only this much of a CSV file is read. More would take too long for what a figure can show of it. */
const MOST_BYTES = 16 * 2 ** 20;

function cellOf(text: string): Cell {
  if (text === "") return null;
  if (text === "true" || text === "false") return text === "true";
  return /^-?\d+(\.\d+)?(e[+-]?\d+)?$/i.test(text) ? Number(text) : text.replace(/^'(?=[=+\-@\t\r])/, "");
}

function readStart(path: string): { text: string; whole: boolean } {
  using file = Deno.openSync(path);
  const { size } = file.statSync(), bytes = new Uint8Array(Math.min(size, MOST_BYTES));
  for (let read = 0; read < bytes.length;) read += file.readSync(bytes.subarray(read)) ?? Infinity;
  const text = new TextDecoder().decode(bytes), whole = size <= MOST_BYTES;
  return { text: whole ? text : text.slice(0, text.lastIndexOf("\n")), whole };
}

/** Reads back a CSV file that `saveTable` wrote, or the first rows of a large one. */
export function readTable(path: string, declared?: Declared): { table: ColumnTable; whole: boolean } {
  try {
    const { text, whole } = readStart(path);
    const [header, ...records] = recordsIn(linesIn(text), { separator: ",", withoutComment: (line) => line });
    if (!header) throw new Error("it is empty");
    const columns = header.cells.map((name) => `${cellOf(name)}`);
    const rows = records.map(({ number, cells }) => {
      if (cells.length !== columns.length) {
        throw new Error(`line ${number} has ${cells.length} cells, and its header ${columns.length}`);
      }
      return Object.fromEntries(cells.map((cell, k) => [columns[k], cellOf(cell)]));
    });
    return { table: tableOf(columns, (column) => rows.map((row) => row[column]), declared), whole };
  } catch (error) {
    throw new InputError(`Cannot read ${path}: ${causeOf(error)}`);
  }
}
