// NumPy's format, as https://numpy.org/doc/stable/reference/generated/numpy.lib.format.html defines it.

import type { ArrayLayout } from "../sheets/array_sheet.ts";
import type { Content } from "../sheets/content.ts";

const LONGEST_HEADER = 2 ** 16;

/** The layout of a file that starts as this format does. Its first axis counts the rows, unless it has only one. */
export async function npyLayout(content: Content): Promise<ArrayLayout | undefined> {
  if (String.fromCharCode(...await content.start(6)) !== "\x93NUMPY") return undefined;
  const bytes = await content.start(LONGEST_HEADER);
  const view = new DataView(bytes.buffer, bytes.byteOffset), from = bytes[6] === 1 ? 10 : 12;
  const start = bytes.length < 12 ? Infinity : from + (from === 10 ? view.getUint16(8, true) : view.getUint32(8, true));
  if (start > bytes.length) throw new SyntaxError("it is cut short within its .npy header");
  const text = new TextDecoder().decode(bytes.subarray(from, start));
  const [, lengths] = /'shape':\s*\(([\d\s,L]*)\)/.exec(text) ?? [];
  const [, fortran] = /'fortran_order':\s*(True|False)/.exec(text) ?? [];
  if (lengths === undefined || !fortran) throw new SyntaxError("its .npy header is damaged");
  const [, order, type = "a record"] = /'descr':\s*'([<>|=]?)([^'\n]{1,20})'/.exec(text) ?? [];
  const given = (lengths.match(/\d+/g) ?? []).map(Number), axes = given.length > 1 ? given : [1, ...given];
  return { axes, type, littleEndian: order !== ">", fortran: fortran === "True", start };
}
