import { causeOf } from "../../base/input_error.ts";
import { checkWhole } from "../../base/limits.ts";
import { PATTERN_NAMES } from "../../guesses/arrays.ts";
import { LONG_INTEGER } from "../../sheets/number_in.ts";
import { wholeLines } from "../../sheets/records.ts";
import type { Purpose, Sheet, TextFormat } from "../../sheets/sheet.ts";
import { Literals } from "./literals.ts";
import { isObject, nestedSheet } from "./nested_sheet.ts";
import { printedArrays } from "./printed_arrays.ts";

/** Lines of comment, and the fence around code that was copied from a page. */
const AROUND = /^(\/\/|```).*$/gm;

/** Whether a text starts as JSON does, and as a title in brackets does not. */
function startsAsJson(text: string): boolean {
  const start = text.slice(0, 10_000).replace(AROUND, "").trimStart();
  return /^(\[\s*([[\]{"]|[-\d.e]+\s*[,\]]|true|false|null|NaN)|\{\s*["}])/.test(start);
}

/** Turns what is nearly JSON into JSON: a fenced text, one with Python's NaN, or one with a value on each line. */
function mended(text: string): string {
  const values = text.replace(AROUND, "").replace(/(?<=[[,:] ?)NaN(?=[,\]}])/g, "null").trim().split(
    /(?<=[\]}])\s+(?=[[{])/,
  );
  return values.length === 1 ? values[0] : `[${values.join()}]`;
}

/** Parses JSON, and keeps all digits of long whole numbers. That is slow, so it is done only for a text that has any. */
function parseExactly(text: string): unknown {
  const keepDigits = (_: string, value: unknown, { source = "" }: { source?: string } = {}): unknown =>
    LONG_INTEGER.test(source) ? BigInt(source) : value;
  return JSON.parse(text, /[\s[,:-]\d{16}/.test(text) ? keepDigits : undefined);
}

/** The value of a text of JSON. Undefined if it is no JSON, but may be an array as a program prints it. */
function parsed(text: string): unknown {
  try {
    return parseExactly(text);
  } catch (error) {
    try {
      return parseExactly(mended(text));
    } catch {
      if (printedArrays.recognises(text)) return undefined;
      throw new SyntaxError(`it starts like JSON, but is none: ${causeOf(error)}`);
    }
  }
}

/**
 * Whether `JSON.parse` could reorder or drop keys: it sorts the keys that are numbers, and keeps the last of equal
 * ones.
 */
function mayLoseKeys(text: string): boolean {
  const keys = text.matchAll(/("(?:[^"\\]|\\.)*")(\s*:)?/g).filter(([, , colon]) => colon).map(([, key]) => key)
    .toArray();
  return new Set(keys).size < keys.length || keys.some((key) => /^"\d+"$|\\/.test(key));
}

function sheet(text: string, purpose: Purpose): Sheet {
  checkWhole(text);
  const value = parsed(text);
  if (value === undefined) return printedArrays.sheet(text, purpose);
  const hasKeysToKeep = isObject(value) && !PATTERN_NAMES.some((name) => Array.isArray(value[name])) &&
    mayLoseKeys(text);
  return nestedSheet(hasKeysToKeep ? new Literals(text.replace(AROUND, "")).value() : value, purpose);
}

/** The start of a longer array as JSON of its own, closed after its last whole item. */
function closedArray(text: string): string | undefined {
  let depth = 0, end: number | undefined;
  for (const { 0: token, index } of text.matchAll(/"(?:[^"\\]|\\.)*"?|[[\]{},]/g)) {
    if (token === "[" || token === "{") depth++;
    if (depth === 1 && token === "{" || (token === "]" || token === "}") && --depth === 0) return undefined;
    if (token === "," && depth === 1) end = index;
  }
  return end === undefined ? undefined : `${text.slice(0, end)}]`;
}

/** JSON, or a value of it on each line. */
export const json: TextFormat = {
  recognises: startsAsJson,
  sheet,
  closed: (start) => closedArray(start) ?? wholeLines(start),
};
