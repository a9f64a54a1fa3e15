// The container of https://github.com/huggingface/safetensors: the header's length, the JSON header, then the tensors.

import { z } from "zod";
import type { Tensor } from "../networks/contents.ts";

/**
 * The content of a safetensors file. The tensors are written in this order, but floats first, so that they are aligned.
 */
interface Tensors {
  readonly metadata: Readonly<Record<string, string>>;
  readonly tensors: Readonly<Record<string, Tensor>>;
}

const COUNT = z.number().int().nonnegative();
const METADATA = z.looseObject({ __metadata__: z.record(z.string(), z.string()).default({}) });
const ENTRY = z.object({ dtype: z.enum(["F32", "I8"]), shape: z.array(COUNT), data_offsets: z.tuple([COUNT, COUNT]) });

/** The bytes of a safetensors file. */
export function toSafetensors({ metadata, tensors }: Tensors): Uint8Array {
  const header: Record<string, object> = { __metadata__: metadata };
  let size = 0;
  const ordered = Object.entries(tensors).sort(([, a], [, b]) => b.data.BYTES_PER_ELEMENT - a.data.BYTES_PER_ELEMENT);
  for (const [name, { shape, data }] of ordered) {
    const dtype = data instanceof Float32Array ? "F32" : "I8";
    header[name] = { dtype, shape, data_offsets: [size, size += data.byteLength] };
  }

  // Spaces pad the header so that the floats start aligned, and a reader can map them in place.
  const json = new TextEncoder().encode(JSON.stringify(header));
  let offset = 8 + 8 * Math.ceil(json.length / 8);
  const file = new Uint8Array(offset + size).fill(" ".charCodeAt(0), 8, offset);
  new DataView(file.buffer).setBigUint64(0, BigInt(offset - 8), true);
  file.set(json, 8);
  for (const [, { data }] of ordered) {
    file.set(new Uint8Array(data.buffer, data.byteOffset, data.byteLength), offset);
    offset += data.byteLength;
  }
  return file;
}

/** A file whose header has been read. A tensor is read when it is asked for, and is undefined if there is none. */
export interface OpenSafetensors {
  readonly metadata: Tensors["metadata"];
  /** The names of the tensors, in the order of the header. */
  readonly names: readonly string[];
  tensor(name: string): Tensor | undefined;
}

/** The length of the header, from a file's first bytes. Undefined if they are not those of safetensors. */
function headerLength(start: Uint8Array): number | undefined {
  if (start[8] !== "{".charCodeAt(0)) return undefined;
  const length = Number(new DataView(start.buffer, start.byteOffset).getBigUint64(0, true));
  return length > 1e8 ? undefined : length;
}

/** The header of the safetensors file at a path, as far as it is there. It is empty for a file of another format. */
export function headerTextOf(path: string): string {
  using file = Deno.openSync(path);
  const start = new Uint8Array(9);
  file.readSync(start);
  const header = new Uint8Array(headerLength(start) ?? 0);
  file.seekSync(8, Deno.SeekMode.Start);
  for (let filled = 0, read; filled < header.length && (read = file.readSync(header.subarray(filled)));) filled += read;
  return new TextDecoder().decode(header);
}

/** Whether there is a safetensors file at a path, and it is as long as its header says. */
export function isWholeFile(path: string): boolean {
  try {
    const text = headerTextOf(path),
      entries = Object.values(JSON.parse(text)).map((entry) => ENTRY.safeParse(entry).data);
    const dataLength = Math.max(...entries.map((entry) => entry?.data_offsets[1] ?? 0));
    return Deno.statSync(path).size >= 8 + new TextEncoder().encode(text).length + dataLength;
  } catch {
    return false;
  }
}

function headerOf(file: Uint8Array): { header: z.output<typeof METADATA>; start: number } {
  if (file.length === 0) throw new SyntaxError("it is empty");
  const length = headerLength(file);
  if (length === undefined) throw new SyntaxError("it is not a safetensors file");
  if (8 + length > file.length) throw new SyntaxError("it is cut short within its header");
  try {
    return {
      header: METADATA.parse(JSON.parse(new TextDecoder().decode(file.subarray(8, 8 + length)))),
      start: 8 + length,
    };
  } catch {
    throw new SyntaxError("its header is damaged");
  }
}

/** Reads a file's header. What it throws says what is wrong with the file. */
export function openSafetensors(file: Uint8Array): OpenSafetensors {
  const { header, start } = headerOf(file);
  function tensor(name: string): Tensor | undefined {
    if (header[name] === undefined) return undefined;
    const { data: entry } = ENTRY.safeParse(header[name]);
    if (!entry) throw new SyntaxError(`its tensor ${name} is not described as F32 or I8`);
    const { dtype, shape, data_offsets: [from, to] } = entry, Type = dtype === "F32" ? Float32Array : Int8Array;
    if (to - from !== shape.reduce((bytes, length) => bytes * length, Type.BYTES_PER_ELEMENT)) {
      throw new SyntaxError(`its tensor ${name} has not the size of its shape`);
    }
    if (start + to > file.length) {
      throw new SyntaxError(`it is cut short: it has ${file.length} bytes, and its ${name} end at ${start + to}`);
    }
    return { shape, data: new Type(new Uint8Array(file.subarray(start + from, start + to)).buffer) };
  }
  return {
    metadata: header.__metadata__,
    names: Object.keys(header).filter((name) => name !== "__metadata__"),
    tensor,
  };
}
