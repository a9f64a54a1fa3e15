import { Buffer } from "node:buffer";
// @ts-types="@types/pngjs"
import { PNG } from "pngjs";
import { causeOf } from "../../input_error.ts";
import { sizeProblem } from "../../limits.ts";
import type { Shape, Sheet, SheetRow } from "../../sheets/sheet.ts";

/** An image that is read when it is wanted. One that stands alone has no name. */
export interface ImageFile {
  readonly name?: string;
  bytes(): Uint8Array;
}

const placeOf = ({ name }: ImageFile): string => name ?? "the image";

/** From the image's first chunk, so that its size is known before its pixels take any memory. */
function shapeOf(png: Buffer, place: string): Shape {
  if (png.length < 24 || png.toString("latin1", 12, 16) !== "IHDR") throw new SyntaxError(`${place} is no PNG image`);
  return { width: png.readUint32BE(16), height: png.readUint32BE(20) };
}

function rowOf(file: ImageFile, { width, height }: Shape): SheetRow {
  const place = placeOf(file), png = Buffer.from(file.bytes()), own = shapeOf(png, place);
  if (own.width !== width || own.height !== height) {
    throw new SyntaxError(
      `${place} is ${own.width} × ${own.height} pixels, the images before are ${width} × ${height}`,
    );
  }
  let rgba: Uint8Array;
  try {
    rgba = PNG.sync.read(png).data;
  } catch (error) {
    throw new SyntaxError(`${place} is damaged or cut short (${causeOf(error)})`);
  }
  const cells = new Float32Array(width * height).map((_, pixel) => {
    const [red, green, blue, alpha] = rgba.subarray(4 * pixel);
    // The luma of ITU-R BT.601.
    return alpha < 128 ? NaN : Math.round(0.299 * red + 0.587 * green + 0.114 * blue);
  });
  return { place, cells, label: file.name };
}

/** A row for each image, with its pixels line by line. All must have the same size. */
export function pngSheet(files: readonly ImageFile[]): Sheet {
  const shape = shapeOf(Buffer.from(files[0].bytes()), placeOf(files[0]));
  const problem = sizeProblem(shape.width * shape.height, files.length);
  if (problem) throw new RangeError(`with ${shape.width} × ${shape.height} pixels to an image, ${problem}`);
  return {
    count: files.length,
    shape,
    hasBrightness: true,
    rows: () => files.values().map((file) => rowOf(file, shape)),
  };
}
