import { Buffer } from "node:buffer";
// @ts-types="@types/pngjs"
import { PNG } from "pngjs";
import type { Shape } from "../../datasets/sheets/sheet.ts";

const GREY = 0;

/** A pattern as an image, white where it is on and black where it is off. */
export function toPng(pattern: Int8Array, shape: Shape): Uint8Array {
  const image = Object.assign(new PNG(), shape, { data: Buffer.from(Array.from(pattern, (on) => on > 0 ? 255 : 0)) });
  return PNG.sync.write(image, { colorType: GREY, inputColorType: GREY, inputHasAlpha: false });
}
