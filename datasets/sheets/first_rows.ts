// The first rows of text or JSON, from no more of it than they need.

import type { Content } from "./content.ts";
import { decodeText } from "./decode_text.ts";
import { jsonSheet, startsAsJson } from "../formats/json.ts";
import type { Sheet } from "./sheet.ts";
import { textSheet } from "../formats/delimited.ts";

/** The least that is read, so that a few rows have their columns judged as the whole file's would be. */
const FIRST_BYTES = 2 ** 16;

/** The start of an array that goes on, closed after its last whole item. */
function closedArray(text: string): string | undefined {
  let depth = 0, end: number | undefined;
  for (const { 0: token, index } of text.matchAll(/"(?:[^"\\]|\\.)*"?|[[\]{},]/g)) {
    if (token === "[" || token === "{") depth++;
    if (depth === 1 && token === "{" || (token === "]" || token === "}") && --depth === 0) return undefined;
    if (token === "," && depth === 1) end = index;
  }
  return end === undefined ? undefined : `${text.slice(0, end)}]`;
}

/** A whole text as a sheet. */
export function sheetOfText(text: string, names?: readonly string[]): Sheet {
  return startsAsJson(text) ? jsonSheet(text) : textSheet(text, names);
}

/** The rows that are whole within a text's start, if they are at least `first`. */
function sheetOfStart(start: Uint8Array, first: number): Sheet | undefined {
  const text = decodeText(start, { isCut: true });
  const lines = text.slice(0, Math.max(text.lastIndexOf("\n"), text.lastIndexOf("\r")) + 1);
  // Such a text is refused for what its start holds, however it goes on.
  if (text.includes("\0")) return textSheet(text);
  try {
    const array = startsAsJson(text) ? closedArray(text) : undefined;
    const sheet = sheetOfText(array ?? lines);
    // A single row may be a flat array that goes on.
    return sheet.count > 1 && sheet.rows().drop(first - 1).some(() => true) ? sheet : undefined;
  } catch {
    // The cut may have caused that. If not, the whole text will say what did.
    return undefined;
  }
}

/** A sheet that has at least the `first` rows of a text, if it has so many. */
export async function firstRows(content: Content, first: number): Promise<Sheet> {
  for (let length = FIRST_BYTES;; length *= 2) {
    const start = await content.start(length);
    const sheet = start.length < length ? sheetOfText(decodeText(start)) : sheetOfStart(start, first);
    if (sheet) return sheet;
  }
}
