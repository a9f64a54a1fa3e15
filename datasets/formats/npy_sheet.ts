// NumPy's format, as https://numpy.org/doc/stable/reference/generated/numpy.lib.format.html defines it.

import { LIMITS, sizeProblem } from "../limits.ts";
import type { Sheet, Value } from "./sheet.ts";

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

const LONGEST_HEADER = 2 ** 16;

/** Whether a file starts as this format does. */
export function isNpy(bytes: Uint8Array): boolean {
  return String.fromCharCode(...bytes.subarray(0, 6)) === "\x93NUMPY";
}

/** What a file's header says. */
export interface NpyLayout {
  /** The number of rows, then the axes of each. */
  readonly shape: readonly number[];
  readonly count: number;
  readonly width: number;
  /** Such as `f8`. */
  readonly type: string;
  readonly littleEndian: boolean;
  readonly fortran: boolean;
  /** Where the elements start. */
  readonly start: number;
}

/** Reads the Python dictionary that describes the array. Its first axis counts the rows, unless it has only one. */
export function npyLayout(bytes: Uint8Array): NpyLayout {
  const view = new DataView(bytes.buffer, bytes.byteOffset), from = bytes[6] === 1 ? 10 : 12;
  const start = bytes.length < 12 ? Infinity : from + (from === 10 ? view.getUint16(8, true) : view.getUint32(8, true));
  if (start > bytes.length) throw new SyntaxError("it is cut short within its .npy header");
  const text = new TextDecoder().decode(bytes.subarray(from, Math.min(start, LONGEST_HEADER)));
  const [, lengths] = /'shape':\s*\(([\d\s,L]*)\)/.exec(text) ?? [];
  const [, fortran] = /'fortran_order':\s*(True|False)/.exec(text) ?? [];
  if (lengths === undefined || !fortran) throw new SyntaxError("its .npy header is damaged");
  const [, order, type = "a record"] = /'descr':\s*'([<>|=]?)([^'\n]{1,20})'/.exec(text) ?? [];
  const axes = (lengths.match(/\d+/g) ?? []).map(Number), shape = axes.length > 1 ? axes : [1, ...axes];
  const width = shape.slice(1).reduce((product, length) => product * length, 1);
  return { shape, count: shape[0], width, type, littleEndian: order !== ">", fortran: fortran === "True", start };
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

/** An array of numbers or booleans. */
export function npySheet(bytes: Uint8Array): Sheet {
  const { shape, count, width, type, littleEndian, fortran, start } = npyLayout(bytes);
  const view = new DataView(bytes.buffer, bytes.byteOffset), get = GETTERS.get(type);
  if (!get) throw new SyntaxError(`its dtype is ${type}, but only numbers and booleans can be read; use astype(float)`);
  if (count === 0 || width === 0) return { count: 0, rows: () => [].values() };
  // How many rows are too many depends on what they are for, but `offsets` takes memory before anyone is asked.
  if (width > LIMITS.neurons) throw new RangeError(sizeProblem(width, count));
  const size = Number(type[1]), needed = start + count * width * size;
  if (bytes.length !== needed) {
    const fault = bytes.length < needed ? "it is cut short" : "more follows its array";
    throw new SyntaxError(
      `${fault}: it has ${bytes.length} bytes, and the shape (${shape.join(", ")}) takes ${needed}`,
    );
  }

  const [offsets, stride] = fortran ? [fortranOffsets(shape), 1] : [Array.from({ length: width }, (_, k) => k), width];
  return {
    count,
    *rows() {
      for (let row = 0; row < count; row++) {
        const cells = offsets.map((offset) => get(view, start + (row * stride + offset) * size, littleEndian));
        yield { place: `row ${row + 1}`, cells };
      }
    },
  };
}
