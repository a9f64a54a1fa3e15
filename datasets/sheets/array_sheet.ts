// An array of numbers after a header, which is what both NumPy's files and IDX files are.

import { LIMITS, sizeProblem } from "../limits.ts";
import type { Shape, Sheet, Value } from "./sheet.ts";

type Getter = (view: DataView, offset: number, littleEndian: boolean) => Value;

const GETTERS: ReadonlyMap<string, Getter> = new Map<string, Getter>([
  ["b1", (view, at) => view.getUint8(at) !== 0],
  ["i1", (view, at) => view.getInt8(at)],
  ["u1", (view, at) => view.getUint8(at)],
  ["i2", (view, at, little) => view.getInt16(at, little)],
  ["u2", (view, at, little) => view.getUint16(at, little)],
  ["i4", (view, at, little) => view.getInt32(at, little)],
  ["u4", (view, at, little) => view.getUint32(at, little)],
  ["i8", (view, at, little) => Number(view.getBigInt64(at, little))],
  ["u8", (view, at, little) => Number(view.getBigUint64(at, little))],
  ["f2", (view, at, little) => view.getFloat16(at, little)],
  ["f4", (view, at, little) => view.getFloat32(at, little)],
  ["f8", (view, at, little) => view.getFloat64(at, little)],
]);

/** What a file's header says. */
export interface ArrayLayout {
  /** The number of rows, then the axes of each. */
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

/** The number of rows, and of the values in each. */
export function extentOf({ axes: [count, ...rest] }: ArrayLayout): { count: number; width: number } {
  return { count, width: rest.reduce((product, length) => product * length, 1) };
}

/** The length of the start of the file that holds its first `rows`. */
export function bytesFor(layout: ArrayLayout, rows: number): number {
  const { count, width } = extentOf(layout);
  return layout.start + (layout.fortran ? count : Math.min(rows, count)) * width * Number(layout.type[1]);
}

/** For each element of a row, how far it lies from the first in an array whose first axis varies fastest. */
function fortranOffsets([count, ...axes]: readonly number[]): number[] {
  let offsets = [0], stride = count;
  for (const length of axes) {
    offsets = offsets.flatMap((offset) => Array.from({ length }, (_, k) => offset + k * stride));
    stride *= length;
  }
  return offsets;
}

/** The `first` rows of an array. `bytes` may end after those, unless they are all. */
export function arraySheet(bytes: Uint8Array, layout: ArrayLayout, first: number): Sheet {
  const { axes, type, littleEndian, fortran, start, shape } = layout, { count: all, width } = extentOf(layout);
  const view = new DataView(bytes.buffer, bytes.byteOffset), get = GETTERS.get(type), count = Math.min(all, first);
  if (!get) throw new SyntaxError(`its dtype is ${type}, but only numbers and booleans can be read; use astype(float)`);
  if (count === 0 || width === 0) return { count: 0, rows: () => [].values() };
  // How many rows are too many depends on what they are for, but `offsets` takes memory before anyone is asked.
  if (width > LIMITS.neurons) throw new RangeError(sizeProblem(width, count));
  const size = Number(type[1]), needed = bytesFor(layout, count);
  if (bytes.length < needed || bytes.length > needed && count === all) {
    const fault = bytes.length < needed ? "it is cut short" : "more follows its array";
    throw new SyntaxError(
      `${fault}: it has ${bytes.length} bytes, and the shape (${axes.join(", ")}) takes ${bytesFor(layout, all)}`,
    );
  }

  const [offsets, stride] = fortran ? [fortranOffsets(axes), 1] : [Array.from({ length: width }, (_, k) => k), width];
  return {
    count,
    shape,
    // Images that were made binary as 0 and 1 are no shades of black.
    hasBrightness: shape && type === "u1" && bytes.subarray(start, needed).some((value) => value > 1),
    *rows() {
      for (let row = 0; row < count; row++) {
        const cells = offsets.map((offset) => get(view, start + (row * stride + offset) * size, littleEndian));
        yield { place: `${shape ? "image" : "row"} ${row + 1}`, cells };
      }
    },
  };
}
