// The first rows of a text, from no more of it than they need.

import { textFormatOf } from "../formats/formats.ts";
import { isOneColumn } from "../guesses/layout.ts";
import { withUnknownMarked } from "../guesses/unknown.ts";
import type { Content } from "./content.ts";
import { decodeText } from "./decode_text.ts";
import { widthOf } from "./number_in.ts";
import type { Purpose, Sheet } from "./sheet.ts";

/** The least that is read, so that a few rows have their columns judged as the whole file's would be. */
const FIRST_BYTES = 2 ** 16;

/** The rows that are whole within a text's start, if they are enough; or whether more of it could be enough. */
function sheetOfStart(start: Uint8Array, purpose: Purpose): Sheet | "more" | "all" {
  const text = withUnknownMarked(decodeText(start, { isCut: true }), purpose), format = textFormatOf(text, purpose);
  if (!format.closed) return "all";
  try {
    const sheet = format.sheet(format.closed(text), purpose), [row] = sheet.rows();
    // A single row may be a flat array that goes on.
    if (sheet.count < 2) return "more";
    const wanted = purpose.wanted({ width: widthOf(row.cells), axes: sheet.axes });
    if (wanted === Infinity || isOneColumn(sheet, purpose)) return "all";
    return sheet.rows().drop(wanted - 1).some(() => true) ? sheet : "more";
  } catch {
    // The cut may have caused that. If not, the whole text will say what did.
    return "more";
  }
}

/** A sheet that has the rows that are wanted, unless they take the whole text. */
export async function firstRows(content: Content, purpose: Purpose): Promise<Sheet | undefined> {
  for (let length = FIRST_BYTES;; length *= 2) {
    const start = await content.start(length), sheet = start.length < length ? "all" : sheetOfStart(start, purpose);
    if (sheet !== "more") return sheet === "all" ? undefined : sheet;
  }
}
