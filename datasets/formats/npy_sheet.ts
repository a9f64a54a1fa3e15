// NumPy's format, as https://numpy.org/doc/stable/reference/generated/numpy.lib.format.html defines it.

import { sizeProblem } from "../limits.ts";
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

/** The Python dictionary that describes the array, and where its elements start. */
function headerOf(bytes: Uint8Array, view: DataView): { text: string; start: number } {
  if (bytes.length < 12) throw new SyntaxError("it is cut short within its .npy header");
  const [from, length] = bytes[6] === 1 ? [10, view.getUint16(8, true)] : [12, view.getUint32(8, true)];
  if (from + length > bytes.length) throw new SyntaxError("it is cut short within its .npy header");
  const text = new TextDecoder().decode(bytes.subarray(from, from + Math.min(length, LONGEST_HEADER)));
  return { text, start: from + length };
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

/** An array of numbers or booleans. Its first axis counts the rows, unless it has only one. */
export function npySheet(bytes: Uint8Array): Sheet {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const { text, start } = headerOf(bytes, view);
  const [, lengths] = /'shape':\s*\(([\d\s,L]*)\)/.exec(text) ?? [];
  const [, fortran] = /'fortran_order':\s*(True|False)/.exec(text) ?? [];
  if (lengths === undefined || !fortran) throw new SyntaxError("its .npy header is damaged");
  const [, order, type = "records"] = /'descr':\s*'([<>|=]?)([^'\n]{1,20})'/.exec(text) ?? [];
  const get = GETTERS.get(type);
  if (!get) throw new SyntaxError(`its dtype is ${type}, but only numbers and booleans can be read; use astype(float)`);

  const axes = (lengths.match(/\d+/g) ?? []).map(Number);
  const shape = axes.length > 1 ? axes : [1, ...axes];
  const [count] = shape, width = shape.slice(1).reduce((product, length) => product * length, 1);
  if (count === 0 || width === 0) return { count: 0, rows: () => [].values() };
  const problem = sizeProblem(width, 1) && sizeProblem(width, count);
  if (problem) throw new RangeError(problem);
  const size = Number(type[1]), needed = start + count * width * size;
  if (bytes.length !== needed) {
    const fault = bytes.length < needed ? "it is cut short" : "more follows its array";
    throw new SyntaxError(`${fault}: it has ${bytes.length} bytes, and the shape (${axes.join(", ")}) takes ${needed}`);
  }

  const [offsets, stride] = fortran === "True"
    ? [fortranOffsets(shape), 1]
    : [Array.from({ length: width }, (_, k) => k), width];
  return {
    count,
    *rows() {
      for (let row = 0; row < count; row++) {
        const cells = offsets.map((offset) => get(view, start + (row * stride + offset) * size, order !== ">"));
        yield { place: `row ${row + 1}`, cells };
      }
    },
  };
}
