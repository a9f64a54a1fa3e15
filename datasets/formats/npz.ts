// What np.savez writes: a zip archive with a .npy file for each array.

import { Buffer } from "node:buffer";
import { crc32, createInflateRaw } from "node:zlib";
import { causeOf } from "../base/input_error.ts";
import { chooseArrays, type NamedArray, sheetOfArrays } from "../guesses/arrays.ts";
import { type ArrayLayout, arraySheet } from "../sheets/array_sheet.ts";
import { checkLength, Content, inflated, ZLIB_OPTIONS } from "../sheets/content.ts";
import { countWanted, elementCount, type Purpose, type Sheet, type Value } from "../sheets/sheet.ts";
import { npyLayout } from "./npy.ts";
import { zipRefusal } from "./refused.ts";
// @ts-types="npm:@types/yauzl@3.4.0"
import type { Entry } from "yauzl";

interface Member extends NamedArray {
  readonly layout: ArrayLayout;
  /** Unpacked, in bytes. */
  readonly size: number;
  open(): Content;
}

/** The purpose that reads all of an array, once its size has been checked. */
const WHOLE: Purpose = { wanted: () => Infinity, limitProblem: () => undefined };

const damage = (error: unknown): SyntaxError =>
  new SyntaxError(`it is a zip archive such as .xlsx or .npz, but damaged or cut short (${causeOf(error)})`);

/** The two ways in which NumPy packs a file. */
const STORED = 0, DEFLATED = 8;

/** A file of a zip archive. */
interface Packed {
  readonly name: string;
  readonly entry: Entry;
  readonly bytes: Uint8Array;
}

/**
 * Unpacks a file of the archive. yauzl's own streams check no checksum, and on Deno a file that is longer than it says
 * makes them throw where nothing catches it.
 */
async function* unzipped({ entry, bytes }: Packed): AsyncGenerator<Uint8Array> {
  let checksum = 0, size = 0;
  try {
    for await (
      const chunk of entry.compressionMethod === STORED ? [bytes] : inflated([bytes], createInflateRaw(ZLIB_OPTIONS))
    ) {
      if ((size += chunk.length) > entry.uncompressedSize) throw new Error("a file is longer than it says");
      checksum = crc32(chunk, checksum);
      yield chunk;
    }
    if (checksum !== entry.crc32) throw new Error("a checksum is wrong");
  } catch (error) {
    throw damage(error);
  }
}

async function filesIn(archive: Uint8Array): Promise<Packed[]> {
  // @ts-types="npm:@types/yauzl@3.4.0"
  const { fromBufferPromise, getFileNameLowLevel } = await import("yauzl");
  try {
    // If yauzl decodes the names, it refuses those that look like paths. Here they are only the keys of arrays.
    const bytes = Buffer.from(archive.buffer, archive.byteOffset, archive.length);
    const zip = await fromBufferPromise(bytes, { decodeStrings: false });
    return await Array.fromAsync(await Array.fromAsync(zip.eachEntry()), async (entry) => {
      const { fileDataStart: start } = await zip.readLocalFileHeaderPromise(entry, { minimal: true });
      const name = getFileNameLowLevel(entry.generalPurposeBitFlag, entry.fileNameRaw, entry.extraFields, true);
      return { name, entry, bytes: archive.subarray(start, start + entry.compressedSize) };
    });
  } catch (error) {
    throw damage(error);
  }
}

/** An array of the archive, of which only the header is unpacked. */
async function memberOf(file: Packed): Promise<Member> {
  const { uncompressedSize: size } = file.entry, open = (): Content => new Content(unzipped(file), size);
  await using content = open();
  const layout = await npyLayout(content);
  if (!layout) throw damage("one of its arrays is no .npy file");
  return { name: file.name.slice(0, -".npy".length), axes: layout.axes, layout, size, open };
}

/** The elements of an array of text, in which each takes the same number of bytes. */
async function textsIn(content: Content, { type, axes, start, littleEndian }: ArrayLayout): Promise<string[]> {
  const isUnicode = type[0] === "U", size = Number(type.slice(1)) * (isUnicode ? 4 : 1);
  const bytes = await content.start(Infinity), view = new DataView(bytes.buffer, bytes.byteOffset);
  if (bytes.length !== start + size * elementCount(axes)) throw damage("its labels have not the size of their shape");
  const textAt = (at: number): string =>
    isUnicode
      ? Array.from({ length: size / 4 }, (_, k) => view.getUint32(at + 4 * k, littleEndian))
        .map((code) => String.fromCodePoint(Math.min(code, 0x10ffff))).join("")
      : new TextDecoder().decode(bytes.subarray(at, at + size));
  return Array.from({ length: elementCount(axes) }, (_, k) => textAt(start + k * size).replaceAll("\0", ""));
}

/** All of an array's elements, in one row. */
async function cellsOf({ layout, open }: Member): Promise<ArrayLike<Value>> {
  await using content = open();
  if (/^[US]\d+$/.test(layout.type)) return await textsIn(content, layout);
  const [row] = (await arraySheet(content, { ...layout, axes: [1, ...layout.axes] }, WHOLE)).rows();
  return row?.cells ?? [];
}

/** Reads a .npz file: the rows of its one array of patterns, or a row for each array. */
export async function npz(content: Content, purpose: Purpose): Promise<Sheet | undefined> {
  if (!["PK\x03\x04", "PK\x05\x06"].includes(await content.signature(4))) return undefined;
  const files = await filesIn(await content.start(Infinity));
  const refusal = zipRefusal(files.map(({ name }) => name));
  if (refusal) throw refusal;
  if (files.some(({ entry }) => entry.isEncrypted() || ![STORED, DEFLATED].includes(entry.compressionMethod))) {
    throw new SyntaxError(
      "it is a .npz file that has a password, or is packed by bzip2, LZMA or the like; save it with np.savez_compressed",
    );
  }

  const members = await Array.fromAsync(files, memberOf);
  // Python's objects are pickled, and could be neither patterns nor labels.
  const choice = chooseArrays(members, purpose, ({ layout }) => layout.type !== "O");
  const { patterns: [first, ...others], labels } = choice;
  if (others.length > 0) {
    countWanted({ count: choice.patterns.length, width: elementCount(first.axes), axes: first.axes }, purpose);
    checkLength(choice.patterns.reduce((sum, { size }) => sum + size, 0));
  }
  const sheets: Sheet[] = [];
  for (const { layout, open } of choice.patterns) {
    await using array = open();
    sheets.push(await arraySheet(array, layout, others.length > 0 ? WHOLE : purpose));
  }
  return sheetOfArrays(choice, sheets, labels && await cellsOf(labels));
}
