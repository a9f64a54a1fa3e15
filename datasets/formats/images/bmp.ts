import { Buffer } from "node:buffer";
import { decode as decodeBmp } from "bmp-ts";
import { imageSize } from "image-size";
import type { Raster, SizeCheck } from "./raster.ts";

/** Decodes a BMP image. */
export function* decode(bytes: Uint8Array, check: SizeCheck): Generator<Raster> {
  check(imageSize(bytes), 1);
  const { width, height, data, bitPP, compression, offset, rawSize } = decodeBmp(Buffer.from(bytes), { toRGBA: true });
  // Of an image in runs of equal pixels, bmp-ts fills up what is missing.
  if (compression && offset + rawSize > bytes.length) throw new SyntaxError("its pixels go on past its end");
  // Only these depths have an opacity, and bmp-ts leaves that of the others at 0.
  if (bitPP !== 16 && bitPP !== 32) { for (let k = 3; k < data.length; k += 4) data[k] = 255; }
  yield { width, height, samples: data, channels: 4, full: 255 };
}
