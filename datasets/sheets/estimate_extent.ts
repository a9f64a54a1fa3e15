// How much a large text holds, judged by its start, so that one past a limit is refused before it is read.

import type { Content } from "./content.ts";
import { decodeText } from "./decode_text.ts";
import { startsAsJson } from "../formats/json.ts";
import { isBits } from "./number_in.ts";
import { textSheet } from "../formats/delimited.ts";

/** A number of rows, and of the values in each. */
export interface Extent {
  readonly count: number;
  readonly width: number;
}

const START_BYTES = 2 ** 20;

/** A smaller file is read quickly enough. */
const LARGE_BYTES = 8 * START_BYTES;

/** Only of one array that goes on past the start. In an object, or with a value on each line, commas count no rows. */
function jsonExtent(start: string, scale: number): Extent | undefined {
  if (!/^\s*\[/.test(start)) return undefined;
  let depth = 0, items = 1, values = 1;
  for (const character of start) {
    if (character === "[" || character === "{") depth++;
    if ((character === "]" || character === "}") && --depth === 0) return undefined;
    if (character === ",") [items, values] = [items + Number(depth === 1), values + 1];
  }
  if (/^\s*\[\s*[^\s[{"]/.test(start)) return { count: 1, width: values * scale };
  // With a single item so far, the rows may lie anywhere within it.
  return items > 1 ? { count: items * scale, width: values / items } : undefined;
}

function textExtent(start: string, scale: number, names?: readonly string[]): Extent | undefined {
  const sheet = textSheet(start, names);
  const [{ cells } = { cells: [] }] = sheet.rows();
  const width = Math.max(cells.length, ...Array.from(cells).slice(0, 3).filter(isBits).map((bits) => `${bits}`.length));
  if (sheet.count > 1) return { count: sheet.count * scale, width };
  return /[\r\n]/.test(start) ? undefined : { count: 1, width: width * scale };
}

/** Undefined for a text that is small, or whose size or start tells nothing. */
export async function estimateExtent(content: Content, names?: readonly string[]): Promise<Extent | undefined> {
  const { size = 0 } = content;
  if (size < LARGE_BYTES) return undefined;
  const start = await content.start(START_BYTES), scale = size / START_BYTES;
  try {
    const text = decodeText(start);
    const extent = startsAsJson(text) ? jsonExtent(text, scale) : textExtent(text, scale, names);
    return extent && { count: Math.round(extent.count), width: Math.round(extent.width) };
  } catch {
    // Whatever is wrong with it, reading the whole file will say so.
    return undefined;
  }
}
