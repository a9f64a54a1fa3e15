import { causeOf } from "../input_error.ts";
import { inBytes, LIMITS } from "../limits.ts";
import { resemblesBits } from "../sheets/number_in.ts";
import { quoted, type Sheet, type SheetRow, type Value } from "../sheets/sheet.ts";

/** Lines of comment, and the fence around code that was copied from a page. */
const AROUND = /^(\/\/|```).*$/gm;

/** Whether a text starts as JSON does, and as a title in brackets does not. */
export function startsAsJson(text: string): boolean {
  const start = text.slice(0, 10_000).replace(AROUND, "").trimStart();
  return /^(\[\s*([[\]{"]|[-\d.e]+\s*[,\]]|true|false|null|NaN)|\{\s*["}])/.test(start);
}

/** JSON for what nearly is: fenced, with Python's NaN, or with a value on each line. */
function mended(text: string): string {
  const values = text.replace(AROUND, "").replace(/(?<=[[,:] ?)NaN(?=[,\]}])/g, "null").trim().split(
    /(?<=[\]}])\s+(?=[[{])/,
  );
  return values.length === 1 ? values[0] : `[${values.join()}]`;
}

/** Whether JSON gave an object, rather than an array or a plain value. */
export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

function parsed(text: string): unknown {
  if (text.length > LIMITS.jsonBytes) {
    throw new RangeError(
      `it is ${inBytes(text.length)} of JSON, which would need about ${inBytes(8 * text.length)} of memory; ` +
        `the limit is ${inBytes(LIMITS.jsonBytes)}, and CSV or .npy may be larger`,
    );
  }
  try {
    return JSON.parse(text);
  } catch (error) {
    try {
      return JSON.parse(mended(text));
    } catch {
      throw new SyntaxError(`it starts like JSON, but is none: ${causeOf(error)}`);
    }
  }
}

/** The array that an object wraps. */
function arrayIn(json: Record<string, unknown>): unknown[] {
  const arrays = [json.patterns ?? json.cues ?? json.data].filter(Array.isArray);
  const [only, ...others] = arrays.length > 0 ? arrays : Object.values(json).filter(Array.isArray);
  if (only && others.length === 0) return only;
  throw new SyntaxError('it is a JSON object that has neither just one array nor an array under "patterns"');
}

function rowsIn(json: unknown): unknown[] {
  const items = isObject(json) ? arrayIn(json) : [json].flat();
  const [first] = items;
  const isRow = Array.isArray(first) || isObject(first) || resemblesBits(cellOf(first));
  return isRow || items.length === 0 ? items : [items];
}

function cellOf(value: unknown): Value {
  if (typeof value === "string") return value.trim();
  if (typeof value === "number" || typeof value === "boolean") return value;
  return value === null || value === undefined ? null : Array.isArray(value) ? "[…]" : "{…}";
}

/** A row's cells. An image that is given as an array of its lines is laid flat. */
function cellsOf(item: unknown, place: string): Value[] {
  if (!Array.isArray(item)) return [cellOf(item)];
  const lengths = new Set(item.filter(Array.isArray).map((line) => line.length));
  if (lengths.size > 1) {
    throw new SyntaxError(`${place} has arrays of ${[...lengths].slice(0, 2).join(" and ")} values`);
  }
  return item.flat().map(cellOf);
}

/** A name for each cell of an object. */
function namesOf(item: Record<string, unknown>): string[] {
  return Object.entries(item).flatMap(([key, value]) =>
    Array.isArray(value) ? value.flat().map((_, k) => `${key}[${k}]`) : key
  );
}

/** An array of rows, each an array, an object or a string of bits; or one row by itself. */
export function jsonSheet(text: string): Sheet {
  const items = rowsIn(parsed(text));
  const [first] = items;
  const keys = new Set(isObject(first) ? Object.keys(first) : []);

  function rowOf(item: unknown, place: string): SheetRow {
    if (!isObject(item)) return { place, cells: cellsOf(item, place) };
    const stray = Object.keys(item).find((key) => !keys.has(key));
    if (stray !== undefined) throw new SyntaxError(`${place} has the key ${quoted(stray)}, which row 1 lacks`);
    return { place, cells: [...keys].flatMap((key) => cellsOf(item[key], place)) };
  }
  return {
    header: isObject(first) ? namesOf(first) : undefined,
    count: items.length,
    rows: () => items.values().map((item, k) => rowOf(item, `row ${k + 1}`)),
  };
}
