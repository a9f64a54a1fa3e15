import { ColorType, encode } from "@jimp/pngjs";
import type { Shape } from "../../../datasets/patterns/shape.ts";

/** A pattern as an image, white where it is on and black where it is off. */
export function toPng(pattern: Int8Array, { width, height }: Shape): Uint8Array {
  const data = new Uint8Array(4 * pattern.length).map((_, k) => k % 4 === 3 || pattern[k >> 2] > 0 ? 255 : 0);
  return encode({ width, height, data }, { colorType: ColorType.GRAYSCALE, bitDepth: 8 });
}
