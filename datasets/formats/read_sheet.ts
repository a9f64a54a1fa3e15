import { readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { decodeText } from "./decode_text.ts";
import { estimateExtent, type Extent } from "./estimate_extent.ts";
import { jsonSheet, startsAsJson } from "./json_sheet.ts";
import { isNpy, npySheet } from "./npy_sheet.ts";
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

/** What a sheet is wanted for. */
export interface Purpose {
  /** Columns to know a text's header by. */
  readonly names?: readonly string[];
  /** Why so much is too much, if it is. */
  limitProblem(extent: Extent): string | undefined;
}

/** An estimate refuses a file only if it is past a limit even when scaled by this. */
const BENEFIT_OF_DOUBT = 0.95;

function checkEstimate(path: string, { names, limitProblem }: Purpose): void {
  const extent = estimateExtent(path, names);
  if (!extent) return;
  const [count, width] = [extent.count, extent.width].map((size) => Math.ceil(size * BENEFIT_OF_DOUBT));
  if (limitProblem({ count, width })) throw new RangeError(`to judge by its start, ${limitProblem(extent)}`);
}

/** The one way in for users' data. A file's format is told by its content, whatever its name. */
export async function readSheet(source: Source, purpose: Purpose): Promise<Sheet> {
  if (typeof source === "string") {
    if ((await Deno.stat(source)).isDirectory) return imageSheet(imagesIn(source));
    checkEstimate(source, purpose);
  }
  const bytes = await readBytes(source);
  if (isNpy(bytes)) return npySheet(bytes);
  const start = String.fromCharCode(...bytes.subarray(0, 4));
  if (start.startsWith("\x89PNG")) {
    return imageSheet([{ name: typeof source === "string" ? basename(source) : undefined, bytes: () => bytes }]);
  }
  const [, other] = OTHER_FORMATS.find(([magic]) => start.startsWith(magic)) ?? [];
  if (other) throw new SyntaxError(`it is ${other}`);
  const text = decodeText(bytes);
  return startsAsJson(text) ? jsonSheet(text) : textSheet(text, purpose.names);
}
