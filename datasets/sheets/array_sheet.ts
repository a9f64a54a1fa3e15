// An array of numbers after a header, which is what both NumPy's files and IDX files are.

import type { Shape } from "../patterns/shape.ts";
import type { Content } from "./content.ts";
import { countWanted, elementCount, exactly, type Purpose, type Sheet, type Value } from "./sheet.ts";

type Getter = (view: DataView, offset: number, littleEndian: boolean) => Value;

const GETTERS: ReadonlyMap<string, Getter> = new Map<string, Getter>([
  ["b1", (view, at) => view.getUint8(at) !== 0],
  ["i1", (view, at) => view.getInt8(at)],
  ["u1", (view, at) => view.getUint8(at)],
  ["i2", (view, at, little) => view.getInt16(at, little)],
  ["u2", (view, at, little) => view.getUint16(at, little)],
  ["i4", (view, at, little) => view.getInt32(at, little)],
  ["u4", (view, at, little) => view.getUint32(at, little)],
  ["i8", (view, at, little) => exactly(view.getBigInt64(at, little))],
  ["u8", (view, at, little) => exactly(view.getBigUint64(at, little))],
  ["f2", (view, at, little) => view.getFloat16(at, little)],
  ["f4", (view, at, little) => view.getFloat32(at, little)],
  ["f8", (view, at, little) => view.getFloat64(at, little)],
]);

/** What a file's header says. */
export interface ArrayLayout {
  /** The first counts the rows, unless it is the only one. */
  readonly axes: readonly number[];
  /** As NumPy names it, such as `f8`. */
  readonly type: string;
  readonly littleEndian: boolean;
  /** Whether the first axis varies fastest. */
  readonly fortran: boolean;
  /** Where the elements start. */
  readonly start: number;
  /** If its format says that the rows are images. */
  readonly shape?: Shape;
}

/** For each element of a row, how far it lies from the first in an array whose first axis varies fastest. */
function fortranOffsets(count: number, axes: readonly number[]): number[] {
  let offsets = [0], stride = count;
  for (const length of axes) {
    offsets = offsets.flatMap((offset) => Array.from({ length }, (_, k) => offset + k * stride));
    stride *= length;
  }
  return offsets;
}

/** The rows of an array that are wanted. What follows them is not read. */
export async function arraySheet(content: Content, layout: ArrayLayout, purpose: Purpose): Promise<Sheet> {
  const { type, littleEndian, fortran, start, shape } = layout, get = GETTERS.get(type);
  const [all, ...axes] = layout.axes.length > 1 ? layout.axes : [1, ...layout.axes], width = elementCount(axes);
  const count = countWanted({ count: all, width, axes }, purpose);
  if (!get) throw new SyntaxError(`its dtype is ${type}, but only numbers and booleans can be read; use astype(float)`);
  if (count === 0 || width === 0) return { count: 0, rows: () => [].values() };

  const size = Number(type[1]), bytesFor = (rows: number): number => start + (fortran ? all : rows) * width * size;
  const needed = bytesFor(count), bytes = await content.start(count < all ? needed : Infinity);
  if (bytes.length !== needed) {
    const fault = bytes.length < needed ? "it is cut short" : "more follows its array";
    throw new SyntaxError(
      `${fault}: it has ${bytes.length} bytes, and the shape (${layout.axes.join(", ")}) takes ${bytesFor(all)}`,
    );
  }
  const view = new DataView(bytes.buffer, bytes.byteOffset), offsets = fortran && fortranOffsets(all, axes);
  return {
    count,
    shape,
    axes,
    // Images that were made binary as 0 and 1 are no shades of black.
    hasBrightness: shape && type === "u1" && bytes.subarray(start).some((value) => value > 1),
    *rows() {
      for (let row = 0; row < count; row++) {
        const cells = new Array<Value>(width);
        for (let k = 0; k < width; k++) {
          cells[k] = get(view, start + (offsets ? row + offsets[k] : row * width + k) * size, littleEndian);
        }
        yield { place: `${shape ? "image" : "row"} ${row + 1}`, cells };
      }
    },
  };
}
