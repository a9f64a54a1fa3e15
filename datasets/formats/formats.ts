// Every format, in the order in which they are tried. A file's format is told by its content, whatever its name.

import { hasHeaderWith } from "../guesses/table_header.ts";
import type { Content } from "../sheets/content.ts";
import type { Purpose, Sheet, TextFormat } from "../sheets/sheet.ts";
import { delimited } from "./delimited.ts";
import { drawing } from "./drawing.ts";
import { idx } from "./idx.ts";
import { image } from "./images/image_sheet.ts";
import { matlabDisplay } from "./matlab_display.ts";
import { json } from "./nested/json.ts";
import { printedArrays } from "./nested/printed_arrays.ts";
import { npy } from "./npy.ts";
import { npz } from "./npz.ts";
import { parquet } from "./parquet.ts";
import { refused } from "./refused.ts";

/** Reads a file of one binary format. It gives undefined for a file that does not start as that format does. */
type BinaryFormat = (content: Content, purpose: Purpose) => Promise<Sheet | undefined>;

/** The formats that are told by their first bytes. */
export const BINARY_FORMATS: readonly BinaryFormat[] = [npy, idx, npz, parquet, image, refused];

const TEXT_FORMATS: readonly TextFormat[] = [json, printedArrays, matlabDisplay, drawing];

/** The format of a text. A table for `pid` is known by its header, since its cells may look like any other format. */
export function textFormatOf(text: string, { names }: Purpose): TextFormat {
  if (text.includes("\0")) {
    throw new SyntaxError("it is not a text file, nor in a format that hopflow knows; save it as CSV or .npy");
  }
  const format = TEXT_FORMATS.find(({ recognises }) => recognises(text)) ?? delimited;
  return names && format !== json && (format === drawing || hasHeaderWith(text, names)) ? delimited : format;
}
