// The images that some paths stand for.

import { readdirSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { checkLength } from "../../sheets/content.ts";
import { listed } from "../../sheets/sheet.ts";
import { decoderOf, IMAGE_NAME, SIGNATURE_BYTES } from "./decoders.ts";

/** An image that is read when it is wanted. One from a stream has no name. */
export interface ImageFile {
  readonly name?: string;
  /** The image's class, from the folders above it. Without one, its name is its label. */
  readonly label?: string;
  bytes(): Uint8Array;
}

/** Images in their order, and what was left out beside them. */
export interface ImageFiles {
  readonly files: readonly ImageFile[];
  readonly notes?: readonly string[];
}

/** How far below a folder its classes may lie, as in `train/cats`. */
const DEEPEST = 3;

const isFolder = (path: string): boolean => statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false;

function isImage(path: string): boolean {
  const stat = statSync(path, { throwIfNoEntry: false });
  if (IMAGE_NAME.test(path)) return !stat?.isDirectory();
  // A pipe would lose what is read of it.
  if (!stat?.isFile()) return false;
  using file = Deno.openSync(path);
  const start = new Uint8Array(SIGNATURE_BYTES);
  return decoderOf(start.subarray(0, file.readSync(start) ?? 0)) !== undefined;
}

/** Whether a path is an image, or a folder. */
export const holdsImages = (path: string): boolean => isFolder(path) || isImage(path);

function fileAt(path: string, name: string, label?: string): ImageFile {
  const bytes = (): Uint8Array => {
    checkLength(statSync(path).size);
    return Deno.readFileSync(path);
  };
  return { name, label, bytes };
}

/** A folder's names in the order of a file manager, in which 2 comes before 10. Hidden files are left out. */
function namesIn(folder: string): string[] {
  return readdirSync(folder).filter((name) => !name.startsWith(".") && name !== "__MACOSX").sort()
    .sort(new Intl.Collator("en", { numeric: true }).compare);
}

/** A folder's own images or, if it has none, those of the folders in it. All other names are added to `left`. */
function imagesIn(folder: string, above: readonly string[], left: string[]): ImageFile[] {
  const names = namesIn(folder), images = new Set(names.filter((name) => isImage(join(folder, name))));
  return names.flatMap((name) => {
    const path = join(folder, name), place = [...above, name];
    if (images.has(name)) return [fileAt(path, place.join("/"), above.join("/") || undefined)];
    const inner = images.size === 0 && place.length <= DEEPEST && isFolder(path) ? imagesIn(path, place, left) : [];
    if (inner.length === 0 && !left.at(-1)?.startsWith(`${place.join("/")}/`)) left.push(place.join("/"));
    return inner;
  });
}

/** The images at some paths, each of which is an image or a folder. Of several folders, each is a class. */
export function imagesAt(paths: readonly string[]): ImageFiles {
  const left: string[] = [], areNamesApart = new Set(paths.map((path) => basename(path))).size === paths.length;
  const files = paths.flatMap((path) => {
    const name = areNamesApart ? basename(path) : path;
    return isFolder(path) ? imagesIn(path, paths.length > 1 ? [name] : [], left) : [fileAt(path, name)];
  });
  if (files.length === 0) {
    const remedy = left.length > 0 ? `; to read ${listed(left, 3)} as patterns, name the files themselves` : "";
    throw new SyntaxError(`it is a folder that has no PNG images, nor JPEG, BMP, GIF, TIFF or Netpbm${remedy}`);
  }
  const notes = [`Read the images, and left out ${listed(left, 3)}`];
  return { files, notes: left.length > 0 ? notes : [] };
}
