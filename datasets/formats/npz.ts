// What np.savez writes: a zip archive with a .npy file for each array.

import { Buffer } from "node:buffer";
import { crc32 } from "node:zlib";
// @ts-types="@types/yauzl"
import type { Entry, ZipFile } from "yauzl";
import { chooseArrays, type NamedArray, sheetOfArrays } from "../guesses/arrays.ts";
import { causeOf } from "../input_error.ts";
import { type ArrayLayout, arraySheet } from "../sheets/array_sheet.ts";
import { checkLength, Content } from "../sheets/content.ts";
import { countWanted, type Purpose, type Sheet, sizeOf, type Value } from "../sheets/sheet.ts";
import { npyLayout } from "./npy.ts";
import { zipRefusal } from "./refused.ts";

interface Member extends NamedArray {
  readonly layout: ArrayLayout;
  open(): Content;
}

/** For an array whose size has been judged already. */
const WHOLE: Purpose = { wanted: () => Infinity, limitProblem: () => undefined };

const damage = (error: unknown): SyntaxError =>
  new SyntaxError(`it is a zip archive such as .npz, but damaged or cut short (${causeOf(error)})`);

/** yauzl stops at the size that the archive states, and leaves the checksum to its caller. */
async function* unzipped(zip: ZipFile, entry: Entry): AsyncGenerator<Uint8Array> {
  let checksum = 0;
  try {
    for await (const chunk of await zip.openReadStreamPromise(entry)) {
      checksum = crc32(chunk, checksum);
      yield chunk;
    }
  } catch (error) {
    throw damage(error);
  }
  if (checksum !== entry.crc32) throw damage("a checksum is wrong");
}

async function opened(bytes: Uint8Array): Promise<{ zip: ZipFile; entries: Entry[] }> {
  // @ts-types="@types/yauzl"
  const { fromBufferPromise } = await import("yauzl");
  try {
    const zip = await fromBufferPromise(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
    return { zip, entries: await Array.fromAsync(zip.eachEntry()) };
  } catch (error) {
    throw damage(error);
  }
}

/** Only its header is unpacked. */
async function memberOf(zip: ZipFile, entry: Entry): Promise<Member> {
  const open = (): Content => new Content(unzipped(zip, entry), entry.uncompressedSize);
  await using content = open();
  const layout = await npyLayout(content);
  if (!layout) throw damage("one of its arrays is no .npy file");
  return { name: entry.fileName.slice(0, -".npy".length), axes: layout.axes, layout, open };
}

/** The elements of an array of text, in which each takes the same number of bytes. */
async function textsIn(content: Content, { type, axes, start, littleEndian }: ArrayLayout): Promise<string[]> {
  const isUnicode = type[0] === "U", size = Number(type.slice(1)) * (isUnicode ? 4 : 1);
  const bytes = await content.start(Infinity), view = new DataView(bytes.buffer, bytes.byteOffset);
  if (bytes.length !== start + size * sizeOf(axes)) throw damage("its labels have not the size of their shape");
  const textAt = (at: number): string =>
    isUnicode
      ? Array.from({ length: size / 4 }, (_, k) => view.getUint32(at + 4 * k, littleEndian))
        .map((code) => String.fromCodePoint(Math.min(code, 0x10ffff))).join("")
      : new TextDecoder().decode(bytes.subarray(at, at + size));
  return Array.from({ length: sizeOf(axes) }, (_, k) => textAt(start + k * size).replaceAll("\0", ""));
}

/** All of an array's elements, in one row. */
async function cellsOf({ layout, open }: Member): Promise<ArrayLike<Value>> {
  await using content = open();
  if (/^[US]\d+$/.test(layout.type)) return await textsIn(content, layout);
  const [row] = (await arraySheet(content, { ...layout, axes: [1, ...layout.axes] }, WHOLE)).rows();
  return row?.cells ?? [];
}

/** The rows of its one array of patterns, or a row for each array. */
export async function npz(content: Content, purpose: Purpose): Promise<Sheet | undefined> {
  if (!["PK\x03\x04", "PK\x05\x06"].includes(await content.signature(4))) return undefined;
  const { zip, entries } = await opened(await content.start(Infinity));
  const refusal = zipRefusal(entries.map(({ fileName }) => fileName));
  if (refusal) throw refusal;

  const members: Member[] = [];
  for (const entry of entries) members.push(await memberOf(zip, entry));
  // Python's objects are pickled, and could be neither patterns nor labels.
  const choice = chooseArrays(members, purpose, ({ layout }) => layout.type !== "O");
  const { patterns: [first, ...others], labels } = choice;
  if (others.length > 0) {
    countWanted({ count: choice.patterns.length, width: sizeOf(first.axes), axes: first.axes }, purpose);
    const chosen = entries.filter((_, k) => choice.patterns.includes(members[k]));
    checkLength(chosen.reduce((sum, { uncompressedSize }) => sum + uncompressedSize, 0));
  }
  const sheets: Sheet[] = [];
  for (const { layout, open } of choice.patterns) {
    await using array = open();
    sheets.push(await arraySheet(array, layout, others.length > 0 ? WHOLE : purpose));
  }
  return sheetOfArrays(choice, sheets, labels && await cellsOf(labels));
}
