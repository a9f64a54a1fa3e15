// The first rows of a text, from no more of it than they need.

import { textFormatOf } from "../formats/formats.ts";
import { isOneColumn } from "../guesses/layout.ts";
import { withUnknownMarked } from "../guesses/unknown.ts";
import type { Content } from "../sheets/content.ts";
import { decodeText } from "../sheets/decode_text.ts";
import { widthOf } from "../sheets/number_in.ts";
import type { Purpose, Sheet } from "../sheets/sheet.ts";

/** The least that is read, so that a few rows have their columns judged as the whole file's would be. */
const FIRST_BYTES = 2 ** 16;

/** Once a start of this size brings no further row, the text is read whole, or refused. No row is nearly as long. */
const BARREN_BYTES = 2 ** 21;

/**
 * The sheet of a text's start, if that has all the wanted rows. Otherwise it gives the number of its rows, or "all" if
 * no start will do.
 */
function sheetOfStart(start: Uint8Array, purpose: Purpose): Sheet | number | "all" {
  const text = withUnknownMarked(decodeText(start, { isCut: true }), purpose), format = textFormatOf(text, purpose);
  if (!format.closed) return "all";
  try {
    const sheet = format.sheet(format.closed(text), purpose), [row] = sheet.rows();
    // A single row may be a flat array that goes on.
    if (sheet.count < 2) return sheet.count;
    const wanted = purpose.wanted({ width: widthOf(row.cells), axes: sheet.axes });
    if (wanted === Infinity || isOneColumn(sheet, purpose)) return "all";
    return sheet.rows().drop(wanted - 1).some(() => true) ? sheet : sheet.count;
  } catch {
    // The cut may have caused that. If not, the whole text will say what did.
    return 0;
  }
}

/** A sheet that has the rows that are wanted, unless they take the whole text. */
export async function firstRows(content: Content, purpose: Purpose): Promise<Sheet | undefined> {
  for (let length = FIRST_BYTES, before = 0;; length *= 2) {
    const start = await content.start(length), found = start.length < length ? "all" : sheetOfStart(start, purpose);
    if (typeof found === "object") return found;
    if (found === "all" || found <= before && length >= BARREN_BYTES) return undefined;
    before = found;
  }
}
