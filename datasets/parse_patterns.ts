import { type CsvRecord, parseCsv } from "./parse_csv.ts";
import { type Patterns, patternsFrom } from "./patterns.ts";

/** How a file writes the two states of a neuron. */
export type Encoding = "-1/1" | "0/1" | "false/true";

/** −1, 0 or 1 for a cell that is a neuron's state. */
function stateOf(cell: string): number | undefined {
  if (/^(true|false)$/i.test(cell)) return Number(/^true$/i.test(cell));
  const value = cell === "" ? NaN : Number(cell.replace("−", "-").replace(",", "."));
  return value === 0 || Math.abs(value) === 1 ? value : undefined;
}

/** Names, or the column numbers 0, 1, 2, … that pandas writes. A row of data with a typing error is neither. */
function isHeading({ cells }: CsvRecord): boolean {
  const filled = cells.filter((cell) => cell !== "");
  const numbered = filled.length > 2 && filled.every((cell, k) => Number(cell) === Number(filled[0]) + k);
  return numbered || filled.every((cell) => stateOf(cell) === undefined && Number.isNaN(Number(cell)));
}

/** The records below the title and header, without an unnamed index column or a separator at each line's end. */
function dataRecords(records: readonly CsvRecord[]): CsvRecord[] {
  const start = records.findIndex((record) => !isHeading(record));
  if (start < 0) throw new SyntaxError("it holds no patterns");
  const data = records.slice(start);
  const header = records[start - 1]?.cells ?? [];
  const indexed = header[0] === "";
  const terminated = data.every(({ cells }) => cells.at(-1) === "" && !header[cells.length - 1]);
  return data.map(({ line, cells }) => ({ line, cells: cells.slice(indexed ? 1 : 0, terminated ? -1 : undefined) }));
}

/** One pattern per row, of ±1, 0/1 or true/false. What it throws names the line at fault. */
export function parsePatterns(text: string): { patterns: Patterns; encoding: Encoding } {
  if (text.includes("\0")) throw new SyntaxError("it is not a text file");
  const records = dataRecords(parseCsv(text));
  const [{ cells: first }] = records;
  let off: number | undefined;

  const rows = records.map(({ line, cells }) => {
    if (cells.length !== first.length) {
      throw new SyntaxError(`line ${line} has ${cells.length} values, the lines above have ${first.length}`);
    }
    return cells.map((cell, column) => {
      const state = stateOf(cell);
      if (state === 1) return 1;
      if (state !== undefined && state === (off ??= state)) return -1;
      const expected = state === undefined ? "values must be -1/1, 0/1 or false/true" : `the values before use ${off}`;
      throw new SyntaxError(
        `line ${line}, value ${column + 1} is ${JSON.stringify(cell.slice(0, 30))}, but ${expected}`,
      );
    });
  });
  if (first.length < 2) throw new SyntaxError("a pattern needs at least 2 values, on one line");
  const encoding = /^[tf]/i.test(first[0]) ? "false/true" : off === 0 ? "0/1" : "-1/1";
  return { patterns: patternsFrom(rows), encoding };
}
