import { Buffer } from "node:buffer";
import { decode as decodeBmp } from "bmp-ts";
import { imageSize } from "image-size";
import { ImageRefusal, type Raster, type SizeCheck } from "./raster.ts";

/** Where some fields of the header lie. */
const HEADER_SIZE = 14, DEPTH = 28, COMPRESSION = 30;

/** The sizes of Windows' headers. Other sizes are those of OS/2. */
const PLAIN_HEADER = 40, HEADERS = [PLAIN_HEADER, 52, 56, 108, 124];

/** Decodes a BMP image. */
export function* decode(bytes: Uint8Array, check: SizeCheck): Generator<Raster> {
  const file = Buffer.from(bytes), depth = file.readUint16LE(DEPTH);
  if (!HEADERS.includes(file.readUint32LE(HEADER_SIZE))) throw new ImageRefusal("is a BMP of OS/2; save it as PNG");
  check(imageSize(bytes), 1);
  if (![1, 4, 8, 16, 24, 32].includes(depth)) {
    throw new ImageRefusal("is a BMP with a JPEG or PNG in it, or with an unusual depth of bits; save it as PNG");
  }
  // A longer header has masks for the colours. bmp-ts would heed them even where the compression, 0, says not to.
  if (depth > 8 && file.readUint32LE(COMPRESSION) === 0) file.writeUint32LE(PLAIN_HEADER, HEADER_SIZE);
  const { width, height, data, bitPP, compression, offset, rawSize } = decodeBmp(file, { toRGBA: true });
  // Of an image in runs of equal pixels, bmp-ts fills up what is missing.
  if (compression && offset + rawSize > bytes.length) throw new SyntaxError("its pixels go on past its end");
  // bmp-ts fills up five bits with zeros, which leaves white at 248.
  if (bitPP === 16) data.forEach((sample, k) => data[k] = sample | sample >> 5);
  // Only these depths have an opacity, and bmp-ts leaves that of the others at 0.
  if (bitPP !== 16 && bitPP !== 32) { for (let k = 3; k < data.length; k += 4) data[k] = 255; }
  yield { width, height, samples: data, channels: 4, full: 255 };
}
