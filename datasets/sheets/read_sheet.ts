import { readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { expandHome } from "../home.ts";
import { type ArrayLayout, arraySheet, bytesFor, extentOf } from "./array_sheet.ts";
import type { Content } from "./content.ts";
import { decodeText } from "./decode_text.ts";
import { estimateExtent, type Extent } from "./estimate_extent.ts";
import { firstRows, sheetOfText } from "./first_rows.ts";
import { idxLayout } from "../formats/idx.ts";
import { npyLayout } from "../formats/npy.ts";
import type { ImageFile } from "../formats/images/image_sheet.ts";
import type { Sheet } from "./sheet.ts";
import { openContent, type Source } from "./source.ts";

/** How files start that are likely to be given by mistake, and what to do about each. */
const OTHER_FORMATS = [
  ["PK\x03\x04", "a zip archive such as .xlsx or .npz; save it as CSV or .npy"],
  ["\xd0\xcf\x11\xe0", "an Excel workbook; save it as CSV"],
  ["\x1f\x8b", "gzipped twice, or damaged; unpack it"],
  ["PAR1", "a Parquet file; save it as CSV"],
  ["\xff\xd8\xff", "a JPEG image; save it as PNG"],
];

/** The decoder is loaded only by those who have images. */
async function imageSheet(files: readonly ImageFile[]): Promise<Sheet> {
  return (await import("../formats/images/image_sheet.ts")).pngSheet(files);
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
  /** How many rows are wanted, if not all. The sheet may have more. */
  readonly first?: number;
  /** Why so much is too much, if it is. */
  limitProblem(extent: Extent): string | undefined;
}

/** An estimate refuses a file only if it is past a limit even when scaled by this. */
const BENEFIT_OF_DOUBT = 0.95;

async function checkEstimate(content: Content, { names, limitProblem }: Purpose): Promise<void> {
  const extent = await estimateExtent(content, names);
  if (!extent) return;
  const [count, width] = [extent.count, extent.width].map((size) => Math.ceil(size * BENEFIT_OF_DOUBT));
  if (limitProblem({ count, width })) throw new RangeError(`to judge by its start, ${limitProblem(extent)}`);
}

async function readArray(content: Content, layout: ArrayLayout, purpose: Purpose): Promise<Sheet> {
  const { first = Infinity, limitProblem } = purpose, { count, width } = extentOf(layout);
  const problem = limitProblem({ count: Math.min(count, first), width });
  if (problem) throw new RangeError(problem);
  return arraySheet(await content.start(first < count ? bytesFor(layout, first) : Infinity), layout, first);
}

/** The one way in for users' data. A file's format is told by its content, whatever its name. */
export async function readSheet(source: Source, purpose: Purpose): Promise<Sheet> {
  const { names, first } = purpose, path = typeof source === "string" ? expandHome(source) : undefined;
  if (path !== undefined && (await Deno.stat(path)).isDirectory) return imageSheet(imagesIn(path).slice(0, first));
  await using content = await openContent(source);
  const layout = await npyLayout(content) ?? await idxLayout(content);
  if (layout) return await readArray(content, layout, purpose);
  const start = String.fromCharCode(...await content.start(4));
  if (start.startsWith("\x89PNG")) {
    const bytes = await content.start(Infinity);
    return imageSheet([{ name: path && basename(path), bytes: () => bytes }]);
  }
  const [, other] = OTHER_FORMATS.find(([magic]) => start.startsWith(magic)) ?? [];
  if (other) throw new SyntaxError(`it is ${other}`);
  if (first !== undefined) return await firstRows(content, first);
  await checkEstimate(content, purpose);
  return sheetOfText(decodeText(await content.start(Infinity)), names);
}
