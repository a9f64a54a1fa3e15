// JPEG, GIF, and some kinds of TIFF. The package `jimp` has all its parts in one, but among them are types
// for Node 16, which would take the place of Deno's in every program that imports hopflow.

import { Buffer } from "node:buffer";
import { createJimp } from "@jimp/core";
import { imageSize } from "image-size";
import { LIMITS } from "../../base/limits.ts";
import type { Raster, SizeCheck } from "./raster.ts";
import gif from "@jimp/js-gif";
import jpeg from "@jimp/js-jpeg";
import tiff from "@jimp/js-tiff";

const Jimp = createJimp({ formats: [jpeg, gif, tiff] });

const LIMIT = { maxResolutionInMP: LIMITS.imagePixels / 1e6 };

/** The limits for jimp. It is also told not to fill in the damaged parts of a JPEG. */
const OPTIONS = {
  "image/jpeg": { ...LIMIT, tolerantDecoding: false, maxMemoryUsageInMB: 2048 },
  "image/gif": LIMIT,
  "image/tiff": LIMIT,
};

/** The number of a GIF's frames, from its blocks. jimp would fill up one that is cut short. */
function gifFrames(gif: Uint8Array): number {
  const paletteBytes = (flags: number): number => flags & 0x80 ? 6 << (flags & 7) : 0;
  const [FRAME, EXTENSION, END] = [0x2c, 0x21, 0x3b];
  let frames = 0;
  for (let at = 13 + paletteBytes(gif[10]); gif[at] !== END; at++) {
    if (gif[at] !== FRAME && gif[at] !== EXTENSION) throw new SyntaxError("it stops before its end");
    if (gif[at] === FRAME) frames++;
    at += gif[at] === FRAME ? 11 + paletteBytes(gif[at + 9]) : 2;
    while (gif[at] > 0) at += gif[at] + 1;
  }
  return frames;
}

/** Decodes a JPEG, GIF or TIFF image. A photograph is turned upright, as its camera has noted. */
export async function* decode(bytes: Uint8Array, check: SizeCheck): AsyncGenerator<Raster> {
  const { type, ...shape } = imageSize(bytes);
  check(shape, type === "gif" ? gifFrames(bytes) : 1);
  const { frames } = await Jimp.fromBufferFrames(Buffer.from(bytes), OPTIONS);
  for (const { image: { bitmap: { width, height, data } } } of frames) {
    yield { width, height, samples: data, channels: 4, full: 255 };
  }
}
