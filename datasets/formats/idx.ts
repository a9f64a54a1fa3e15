// The format of MNIST and its kin: two zero bytes, a type, the number of axes, and each axis's length as a big-endian
// integer of four bytes. The elements follow, big-endian too, with the last axis varying fastest.

import { arraySheet } from "../sheets/array_sheet.ts";
import type { Content } from "../sheets/content.ts";
import type { Purpose, Sheet } from "../sheets/sheet.ts";

const TYPES: ReadonlyMap<number, string> = new Map([
  [0x08, "u1"],
  [0x09, "i1"],
  [0x0b, "i2"],
  [0x0c, "i4"],
  [0x0d, "f4"],
  [0x0e, "f8"],
]);

/** Reads an IDX file, with a row for each entry of the first axis. With three axes, the rows are images. */
export async function idx(content: Content, purpose: Purpose): Promise<Sheet | undefined> {
  const [first, second, code, rank] = await content.start(4), type = TYPES.get(code), start = 4 + 4 * rank;
  if (first !== 0 || second !== 0 || !type || !rank) return undefined;
  const bytes = await content.start(start);
  if (start > bytes.length) throw new SyntaxError("it is cut short within its IDX header");
  if (rank === 1) throw new SyntaxError("it is an IDX file with one axis, as labels are; give the file of the images");
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  const axes = Array.from({ length: rank }, (_, k) => view.getUint32(4 + 4 * k));
  const shape = rank === 3 ? { width: axes[2], height: axes[1] } : undefined;
  return arraySheet(content, { axes, type, littleEndian: false, fortran: false, start, shape }, purpose);
}
