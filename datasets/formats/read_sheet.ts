import { readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { decodeText } from "./decode_text.ts";
import { jsonSheet, startsAsJson } from "./json_sheet.ts";
import { npySheet } from "./npy_sheet.ts";
import type { ImageFile } from "./png_sheet.ts";
import type { Sheet } from "./sheet.ts";
import { readBytes, type Source } from "./source.ts";
import { textSheet } from "./text_sheet.ts";

/** How files start that are likely to be given by mistake, and what to do about each. */
const OTHER_FORMATS = [
  ["PK\x03\x04", "a zip archive such as .xlsx or .npz; save it as CSV or .npy"],
  ["\xd0\xcf\x11\xe0", "an Excel workbook; save it as CSV"],
  ["\x1f\x8b", "compressed with gzip; unpack it, or pipe it in"],
  ["PAR1", "a Parquet file; save it as CSV"],
  ["\xff\xd8\xff", "a JPEG image; save it as PNG"],
];

/** The decoder is loaded only by those who have images. */
async function imageSheet(files: readonly ImageFile[]): Promise<Sheet> {
  return (await import("./png_sheet.ts")).pngSheet(files);
}

/** In the order of a file manager, in which 2 comes before 10. Hidden files, such as those of macOS, are left out. */
function imagesIn(folder: string): ImageFile[] {
  const names = readdirSync(folder).filter((name) => /^[^.].*\.png$/is.test(name));
  if (names.length === 0) throw new SyntaxError("it is a folder that has no PNG images directly in it");
  return names.sort().sort(new Intl.Collator("en", { numeric: true }).compare)
    .map((name) => ({ name, bytes: () => Deno.readFileSync(join(folder, name)) }));
}

/**
 * The one way in for users' data. A file's format is told by its content, whatever its name. `names` are columns to
 * know a text's header by.
 */
export async function readSheet(source: Source, names?: readonly string[]): Promise<Sheet> {
  if (typeof source === "string" && (await Deno.stat(source)).isDirectory) return imageSheet(imagesIn(source));
  const bytes = await readBytes(source);
  const start = String.fromCharCode(...bytes.subarray(0, 8));
  if (start.startsWith("\x93NUMPY")) return npySheet(bytes);
  if (start.startsWith("\x89PNG")) {
    return imageSheet([{ name: typeof source === "string" ? basename(source) : undefined, bytes: () => bytes }]);
  }
  const [, other] = OTHER_FORMATS.find(([magic]) => start.startsWith(magic)) ?? [];
  if (other) throw new SyntaxError(`it is ${other}`);
  const text = decodeText(bytes);
  return startsAsJson(text) ? jsonSheet(text) : textSheet(text, names);
}
