import type { Value } from "./sheet.ts";

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/;

/** Matches a whole number with so many digits that a float may round it. */
export const LONG_INTEGER = /^-?\d{16,}$/;

const WORDS: ReadonlyMap<string, number> = new Map([
  ["0", 0],
  ["1", 1],
  ["-1", -1],
  ["false", 0],
  ["true", 1],
  ["inf", Infinity],
  ["-inf", -Infinity],
  ...["", "?", "na", "n/a", "nan", "null"].map((word) => [word, NaN] as const),
]);

/** The number in a cell, however it is spelt: NaN if it says that it has none, and undefined if it is other text. */
export function numberIn(cell: Value): number | undefined {
  if (typeof cell !== "string") return cell === null ? NaN : Number(cell);
  const usual = WORDS.get(cell) ?? (DECIMAL.test(cell) ? Number(cell) : undefined);
  if (usual !== undefined) return usual;
  const plain = cell.normalize("NFKC").toLowerCase().replace("−", "-").replace(",", ".");
  return WORDS.get(plain) ?? (DECIMAL.test(plain) ? Number(plain) : undefined);
}

/** Whether a cell is a line of bits, such as `01?0`. */
export function isBits(cell: Value): boolean {
  return typeof cell === "string" && /^[01?]{2,}$/.test(cell);
}

/** Whether a cell is a line of bits, or has so few other letters that they must be typing errors. */
export function resemblesBits(cell: Value): boolean {
  if (typeof cell !== "string" || !/^[\w?]{2,}$/.test(cell)) return false;
  return cell.slice(0, 100).replace(/[01?]/g, "").length <= Math.min(100, cell.length) / 3;
}

/** How many elements a row has, be they cells or a line of bits. */
export function widthOf(cells: ArrayLike<Value>): number {
  return Math.max(cells.length, ...[cells[0], cells[1], cells[2]].filter(isBits).map((bits) => `${bits}`.length));
}

/** Whether a cell is neither a value nor empty. */
export function isText(cell: Value): boolean {
  return numberIn(cell) === undefined && !isBits(cell);
}

/** Whether a line of any text has a row of values in it: several, a line of bits, or one and nothing else. */
export function holdsValues(line: string): boolean {
  const words = line.split(/[\s,;|"]+/).filter(Boolean), values = words.filter((word) => !isText(word));
  return values.length > 1 || values.some(isBits) || values.length === 1 && words.length === 1;
}

/** Whether these are 0, 1, 2, … or 1, 2, 3, …, as an index or the header that pandas gives an array. */
export function isCounting(cells: readonly Value[]): boolean {
  return cells.length > 2 && [0, 1].some((first) => cells.every((cell, k) => cell === String(first + k)));
}
