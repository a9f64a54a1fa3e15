// Arrays as programs print them, or as they stand in a program's text.

import { checkWhole } from "../../base/limits.ts";
import { holdsValues, isText } from "../../sheets/number_in.ts";
import { firstLines } from "../../sheets/records.ts";
import { elementCount, listed, type Purpose, quoted, type Sheet, type TextFormat } from "../../sheets/sheet.ts";
import { Literals, OPENING } from "./literals.ts";
import { axesOf, ENTRIES, type NamedValue, nestedSheet } from "./nested_sheet.ts";

const PROMPT = String.raw`(?:(?:>>>?|- |(?:In |Out ?)\[\d+\]:)[ \t]*)?`;

/** What comes before an array: nothing, `name =`, `name <-`, `name:`, or the cells of a line of CSV. */
const HEAD = String.raw`[ \t]*${PROMPT}(?:([^\n=]{1,100}?)[ \t]*(=|<-|:|,(?="))\s*"?)??(?=${OPENING})`;

const STATEMENT = new RegExp(HEAD, "y");

/** Matches a statement whose array starts with a value, a key or a comment, and which is thus no remark in brackets. */
const FIRST_STATEMENT = new RegExp(
  String.raw`^${HEAD}(?:${OPENING}\s*)+(?:[-+]?\.?\d|true|false|nan|none|np\.|\?|["'][^"'\n]*["']\s*[:,\]]|[#%/]|$)`,
  "i",
);

const COMMENT = /^\s*(#(?![,;\t])|%|\/\/|\/\*|```)/;

const countOfValues = (text: string): number =>
  text.split(/[\s,;|"[\](){}]+/).filter((word) => word && !isText(word)).length;

/** Whether a line is a table's row, whose label may well have brackets. `outside` is what it has beside those. */
function isRow(line: string, outside: string): boolean {
  if (/^\s*[A-Za-z_][\w.\s*]*\s(=|<-)\s|^\s*\w+=[^\s,;]*;?\s*$/.test(outside) || !holdsValues(outside)) return false;
  const beside = countOfValues(outside), within = countOfValues(line) - beside;
  return beside > 2 || within <= 2 || /[\])}]"[,;\t ]+\S/.test(line);
}

/** Whether there is an array, and no row of values beside the arrays, as there is below a table's title. */
function recognises(text: string): boolean {
  let found = false;
  for (const line of firstLines(text).filter((line) => !COMMENT.test(line))) {
    found ||= FIRST_STATEMENT.test(line);
    let outside = "", depth = 0;
    for (const character of line) {
      if ("[({".includes(character)) depth++;
      else if ("])}".includes(character)) depth = Math.max(0, depth - 1);
      else if (depth === 0) outside += character;
    }
    if (isRow(line, outside)) return false;
    if (depth > 0 && found) return true;
  }
  return found;
}

/**
 * An array in the shape that C declares for it. C lets the values of `p[2][4]` follow each other without inner braces.
 */
function asDeclared(value: unknown, head: string, literals: Literals): unknown {
  const [, brackets] = /\w[ *]+\w+\s*((?:\[\w*\])+)$/.exec(head) ?? [];
  if (!brackets || !Array.isArray(value)) return value;
  const declared = brackets.slice(1, -1).split("][").map((length) => Number(length || NaN)), axes = axesOf(value);
  const width = elementCount(declared.slice(1));
  if (axes.length === 1 && declared.length > 1 && value.length % width === 0) {
    return Array.from({ length: value.length / width }, (_, k) => value.slice(k * width, (k + 1) * width));
  }
  if (axes.length < declared.length || declared.some((length, k) => length > axes[k])) {
    throw literals.fault(
      `ends an array of ${
        axes.join(" × ")
      } values that is declared as ${brackets}; write each row in braces, and in full`,
    );
  }
  return value;
}

/** The name that a statement gives its array: `A` in `const int A[5] =`, and all of `letter A:` or of `p[0] =`. */
function nameIn(head: string, sign: string): string {
  const bare = head.replace(/"/g, "").trim();
  if (sign === ":" || sign === ",") return bare;
  return /^\w+[[(]/.test(bare) ? bare : /([^\s*]+?)(?:\[.*|\s*:.*)?$/.exec(bare.replace(/\s*:.*/, ""))?.[1] ?? bare;
}

/** Passes over what may follow an array, and refuses all that would compute something. */
function finished(value: unknown, literals: Literals): unknown {
  const [, calls = ""] = literals.take(/((?:\.(?:flatten|ravel|astype|float|tolist)\([^()]*\))*)"?[ \t]*/y) ?? [];
  if (!literals.take(/[;,]|(?=[\r\n#%[(]|\/[/*]|$)/y)) {
    const [rest = ""] = literals.take(/.*/y) ?? [];
    const remedy = /^(\.?'|\.T\b)/.test(rest) ? "leave it out, and give --layout columns" : "print the result instead";
    throw literals.fault(`has ${quoted(rest)} after an array, and nothing is computed; ${remedy}`);
  }
  return /flatten|ravel/.test(calls) && Array.isArray(value) ? value.flat(Infinity) : value;
}

/** The arrays of a text, with their names if they have any, and the lines that hold none. */
function statementsIn(literals: Literals): { entries: NamedValue[]; others: string[] } {
  const entries: NamedValue[] = [], others: string[] = [];
  for (literals.skipBlank(); literals.at < literals.text.length; literals.skipBlank()) {
    const [isArray, head = "", sign = ""] = literals.take(STATEMENT) ?? [];
    if (isArray === undefined) {
      const [line = ""] = literals.take(/[^\r\n]+/y) ?? [];
      if (/[[{]\s*[-\d.]+[\s,]+[-\d]|[[{]\s*$/.test(line) || !/[=(:]/.test(line) && holdsValues(line)) {
        throw literals.fault(`has values that are no plain array, and nothing is computed: ${quoted(line)}`);
      }
      if (!/^(import|from|using|clear|clc)\b/.test(line)) others.push(line);
      continue;
    }
    literals.isAssigned = sign === "=";
    const name = nameIn(head, sign), value = finished(asDeclared(literals.value(), head, literals), literals);
    if (name) literals.named.set(name, value);
    // An empty list is one that is yet to be filled.
    if (!Array.isArray(value) || value.length > 0) entries.push([name, value]);
  }
  // An array that a later one has taken in, as in `patterns = [A, B]`, counts there.
  const latest = new Map(entries.map((entry) => [entry[1], entry]));
  return { entries: [...latest.values()].filter(([, value]) => !literals.used.has(value)), others };
}

function sheet(text: string, purpose: Purpose): Sheet {
  checkWhole(text);
  const literals = new Literals(text), { entries, others } = statementsIn(literals);
  const values = entries.map(([, value]) => value), hasNames = entries.some(([name]) => name !== "");
  const read = nestedSheet(values.length === 1 ? values[0] : hasNames ? { [ENTRIES]: entries } : values, purpose);
  const passed = others.length > 0 ? [`Passed over what is no array: ${listed(others, 3)}`] : [];
  return { ...read, notes: [...passed, ...literals.notes, ...read.notes ?? []] };
}

/** One array of patterns, or an array for each. */
export const printedArrays: TextFormat = { recognises, sheet };
