import { expandHome } from "../base/home.ts";
import { delimited } from "../formats/delimited.ts";
import { BINARY_FORMATS, textFormatOf } from "../formats/formats.ts";
import { imagesAt } from "../formats/images/image_files.ts";
import { imageSheet } from "../formats/images/image_sheet.ts";
import { withUnknownMarked } from "../guesses/unknown.ts";
import { decodeText } from "../sheets/decode_text.ts";
import type { Purpose, Sheet } from "../sheets/sheet.ts";
import { advising, openContent, type Source } from "../sheets/source.ts";
import { checkEstimate } from "./estimate_extent.ts";
import { firstRows } from "./first_rows.ts";

/** The one way in for users' data: a file, a stream, or a folder of images. */
export async function readSheet(source: Source, purpose: Purpose): Promise<Sheet> {
  const path = typeof source === "string" ? expandHome(source) : undefined;
  if (path !== undefined && (await Deno.stat(path)).isDirectory) return imageSheet(imagesAt([path]), purpose);
  await using content = await openContent(source);
  for (const format of BINARY_FORMATS) {
    const sheet = await format(content, { ...purpose, path });
    if (sheet) return sheet;
  }
  const start = purpose.first === undefined ? undefined : await firstRows(content, purpose);
  if (start) return start;
  await checkEstimate(content, purpose);
  const text = withUnknownMarked(decodeText(await content.start(Infinity)), purpose);
  const format = textFormatOf(text, purpose);
  return advising(() => format === delimited ? undefined : purpose.form, () => format.sheet(text, purpose));
}
