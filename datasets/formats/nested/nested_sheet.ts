// Arrays and objects within each other, as JSON and the text of programs have them.

import { chooseArrays, sheetOfArrays } from "../../guesses/arrays.ts";
import { isBits, resemblesBits } from "../../sheets/number_in.ts";
import { exactly, type Purpose, quoted, type Sheet, type SheetRow, type Value } from "../../sheets/sheet.ts";
import { drawing } from "../drawing.ts";

/** One entry of an object: its name and its value. */
export type NamedValue = readonly [name: string, value: unknown];

/** Where an object may keep its entries as they were written. Its own keys lose their order and their repeats. */
export const ENTRIES: unique symbol = Symbol("entries");

/** Whether a value is an object, rather than an array or a plain value. */
export const isObject = (value: unknown): value is Record<string, unknown> & { [ENTRIES]?: readonly NamedValue[] } =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** How deep arrays may lie within each other. */
export const DEEPEST = 12;

/** What stands in a cell for an array, and for an object. */
export const UNREAD: readonly string[] = ["[…]", "{…}"];

function cellOf(value: unknown): Value {
  if (typeof value === "number" || typeof value === "boolean") return value;
  if (typeof value === "string") return value.trim();
  if (typeof value === "bigint") return exactly(value);
  if (value instanceof Date) return value.toJSON();
  return value === null || value === undefined ? null : UNREAD[Array.isArray(value) ? 0 : 1];
}

/** A row's cells. An image that is given as an array of its lines is laid flat. */
export function cellsOf(item: unknown, place: string): Value[] {
  if (!Array.isArray(item)) return [cellOf(item)];
  let cells = item;
  for (let depth = 0; depth < DEEPEST && cells.some(Array.isArray); depth++) {
    const lengths = new Set(cells.filter(Array.isArray).map((line) => line.length));
    if (lengths.size > 1) {
      throw new SyntaxError(`${place} has arrays of ${[...lengths].slice(0, 2).join(" and ")} values`);
    }
    cells = cells.flat();
  }
  return cells.map(cellOf);
}

/** A name for each cell of an object. */
export function namesOf(entries: readonly NamedValue[]): string[] {
  return entries.flatMap(([key, value]) =>
    Array.isArray(value) ? value.flat(DEEPEST).map((_, k) => `${key}[${k}]`) : key
  );
}

/** The length of an array, of its first item, and so on. */
export function axesOf(value: unknown): number[] {
  const axes: number[] = [];
  for (let item = value; Array.isArray(item) && axes.length < DEEPEST; item = item[0]) axes.push(item.length);
  return axes;
}

function sheetOfArray(array: readonly unknown[]): Sheet {
  const isRow = (item: unknown): boolean => typeof item === "object" && item !== null || resemblesBits(cellOf(item));
  const items = array.length === 0 || isRow(array[0]) ? array : [array], [first] = items;
  const keys = new Set(isObject(first) ? Object.keys(first) : []);

  function rowOf(item: unknown, place: string): SheetRow {
    if (!isObject(item)) return { place, cells: cellsOf(item, place) };
    const stray = Object.keys(item).find((key) => !keys.has(key));
    if (stray !== undefined) throw new SyntaxError(`${place} has the key ${quoted(stray)}, which row 1 lacks`);
    return { place, cells: [...keys].flatMap((key) => cellsOf(item[key], place)) };
  }
  return {
    header: isObject(first) ? namesOf(Object.entries(first)) : undefined,
    count: items.length,
    axes: Array.isArray(first) ? axesOf(first) : undefined,
    rows: () => items.values().map((item, k) => rowOf(item, `row ${k + 1}`)),
  };
}

const isTexts = (value: unknown): value is string[] =>
  Array.isArray(value) && value.every((line) => typeof line === "string");

/** The sheet of an object whose values are drawings, as in `{"T": ["###", ".#."], "L": ["#..", "###"]}`. */
function sheetOfDrawings(entries: readonly NamedValue[], purpose: Purpose): Sheet | undefined {
  if (purpose.names || !entries.every(([, value]) => isTexts(value))) return undefined;
  const text = entries.flatMap(([name, lines]) => [`${name}:`, lines, ""]).flat().join("\n");
  return drawing.recognises(text) ? drawing.sheet(text, purpose) : undefined;
}

function sheetOfEntries(written: readonly NamedValue[], purpose: Purpose): Sheet {
  const drawn = sheetOfDrawings(written, purpose);
  if (drawn) return drawn;
  const mayBeBits = !purpose.names,
    areGrids = mayBeBits && written.length > 1 && written.every(([, value]) => isTexts(value) && value.every(isBits));
  const entries = written.map((
    [name, value],
  ): NamedValue => [name, areGrids && isTexts(value) ? value.map((line) => [...line]) : value]);
  const isBitsAlone = entries.every(([, value]) => resemblesBits(cellOf(value)));
  const hasArrays = entries.some(([, value]) => Array.isArray(value));
  const arrays = entries.map(([name, value]) => {
    const array = isBitsAlone ? [...String(value).trim()] : value, axes = axesOf(array);
    // An array of objects or of lines of bits holds rows too.
    const holdsRows = Array.isArray(array) && axes.length === 1 &&
      (isObject(array[0]) || mayBeBits && resemblesBits(array[0]));
    const holdsNamed = isObject(array) && (name === "patterns" || !hasArrays) &&
      Object.values(array).some((item) => Array.isArray(item) || resemblesBits(cellOf(item)));
    return { name, array, axes: holdsNamed ? [Object.keys(array).length, 1] : holdsRows ? [...axes, 1] : axes };
  });
  if (arrays.every(({ axes }) => axes.length === 0)) {
    throw new SyntaxError('it is an object that holds no array; from pandas, save it with orient="records"');
  }
  const choice = chooseArrays(arrays, purpose), { patterns, labels } = choice;
  const sheets = patterns.map(({ array }) => nestedSheet(array, purpose));
  return sheetOfArrays(choice, sheets, labels && cellsOf(labels.array, "the labels"));
}

/** An array of rows, each an array, an object or a string of bits; one row by itself; or an object of such arrays. */
export function nestedSheet(value: unknown, purpose: Purpose): Sheet {
  if (isObject(value)) return sheetOfEntries(value[ENTRIES] ?? Object.entries(value), purpose);
  return sheetOfArray([value].flat());
}
