// NumPy's format, as https://numpy.org/doc/stable/reference/generated/numpy.lib.format.html defines it.

import { type ArrayLayout, arraySheet } from "../sheets/array_sheet.ts";
import type { Content } from "../sheets/content.ts";
import type { Purpose, Sheet } from "../sheets/sheet.ts";

const LONGEST_HEADER = 2 ** 16;

/** What the header of a .npy file says. Undefined for a file of another format. */
export async function npyLayout(content: Content): Promise<ArrayLayout | undefined> {
  if (await content.signature(6) !== "\x93NUMPY") return undefined;
  const bytes = await content.start(LONGEST_HEADER);
  const view = new DataView(bytes.buffer, bytes.byteOffset), from = bytes[6] === 1 ? 10 : 12;
  const start = bytes.length < 12 ? Infinity : from + (from === 10 ? view.getUint16(8, true) : view.getUint32(8, true));
  if (start > bytes.length) throw new SyntaxError("it is cut short within its .npy header");
  const text = new TextDecoder().decode(bytes.subarray(from, start));
  const [, lengths] = /'shape':\s*\(([\d\s,L]*)\)/.exec(text) ?? [];
  const [, fortran] = /'fortran_order':\s*(True|False)/.exec(text) ?? [];
  if (lengths === undefined || !fortran) throw new SyntaxError("its .npy header is damaged");
  const [, order, type = "a record"] = /'descr':\s*'([<>|=]?)([^'\n]{1,20})'/.exec(text) ?? [];
  const axes = (lengths.match(/\d+/g) ?? []).map(Number);
  return { axes, type, littleEndian: order !== ">", fortran: fortran === "True", start };
}

/** Reads a .npy file, with a row for each entry of the first axis. */
export async function npy(content: Content, purpose: Purpose): Promise<Sheet | undefined> {
  const layout = await npyLayout(content);
  return layout && arraySheet(content, layout, purpose);
}
