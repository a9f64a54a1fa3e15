// How much a large text holds, judged by its start, so that one past a limit is refused before it is read.

import { delimited } from "../formats/delimited.ts";
import { textFormatOf } from "../formats/formats.ts";
import { json } from "../formats/nested/json.ts";
import type { Content } from "../sheets/content.ts";
import { decodeText } from "../sheets/decode_text.ts";
import { widthOf } from "../sheets/number_in.ts";
import type { Extent, Purpose } from "../sheets/sheet.ts";

const START_BYTES = 2 ** 20;

/** The size from which a file's extent is estimated. A smaller one is simply read. */
const LARGE_BYTES = 8 * START_BYTES;

/** Estimates the extent of one JSON array from its start. Undefined for other JSON, in which commas count no rows. */
function jsonExtent(start: string, scale: number): Extent | undefined {
  if (!/^\s*\[/.test(start) || !start.includes(",")) return undefined;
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

function textExtent(start: string, scale: number, purpose: Purpose): Extent | undefined {
  const sheet = delimited.sheet(start, purpose), [{ cells } = { cells: [] }] = sheet.rows(), width = widthOf(cells);
  if (sheet.count > 1) return { count: sheet.count * scale, width };
  return /[\r\n]/.test(start) ? undefined : { count: 1, width: width * scale };
}

/** Estimates how many rows and values a large text holds. Undefined if it is small, or its start tells nothing. */
async function estimateExtent(content: Content, purpose: Purpose): Promise<Extent | undefined> {
  const size = await content.size() ?? 0;
  if (size < LARGE_BYTES) return undefined;
  const start = await content.start(START_BYTES), scale = size / START_BYTES;
  try {
    const text = decodeText(start), format = textFormatOf(text, purpose);
    if (format !== json && format !== delimited) return undefined;
    const extent = format === json ? jsonExtent(text, scale) : textExtent(text, scale, purpose);
    return extent && { count: Math.round(extent.count), width: Math.round(extent.width) };
  } catch {
    // Whatever is wrong with it, reading the whole file will say so.
    return undefined;
  }
}

/** An estimate refuses a file only if it is past a limit even when scaled by this. */
const BENEFIT_OF_DOUBT = 0.95;

/** Refuses a large text whose start shows that it is past a limit. */
export async function checkEstimate(content: Content, purpose: Purpose): Promise<void> {
  const extent = await estimateExtent(content, purpose), { limitProblem } = purpose;
  if (!extent) return;
  const [count, width] = [extent.count, extent.width].map((size) => Math.ceil(size * BENEFIT_OF_DOUBT));
  if (limitProblem({ count, width })) throw new RangeError(`to judge by its start, ${limitProblem(extent)}`);
}
