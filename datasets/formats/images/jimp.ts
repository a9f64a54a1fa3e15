// JPEG, GIF, and TIFF in the compression of a fax. The package `jimp` has all its parts in one, but among them are types
// for Node 16, which would take the place of Deno's in every program that imports hopflow.

import { Buffer } from "node:buffer";
import { createJimp } from "@jimp/core";
import gif from "@jimp/js-gif";
import jpeg from "@jimp/js-jpeg";
import tiff from "@jimp/js-tiff";
import { imageSize } from "image-size";
import { causeOf } from "../../input_error.ts";
import { LIMITS } from "../../limits.ts";
import type { Raster, SizeCheck } from "./raster.ts";

const Jimp = createJimp({ formats: [jpeg, gif, tiff] });

const LIMIT = { maxResolutionInMP: LIMITS.imagePixels / 1e6 };

/** jimp would otherwise make up for the damaged parts of a JPEG. */
const OPTIONS = {
  "image/jpeg": { ...LIMIT, tolerantDecoding: false, maxMemoryUsageInMB: 2048 },
  "image/gif": LIMIT,
  "image/tiff": LIMIT,
};

/** A `Decoder`. A photograph is turned upright, as its camera has noted. */
export async function* decode(bytes: Uint8Array, check: SizeCheck): AsyncGenerator<Raster> {
  const shape = imageSize(bytes);
  check(shape, 1);
  const { frames } = await Jimp.fromBufferFrames(Buffer.from(bytes), OPTIONS).catch((error) => {
    // Only jimp knows how many frames a GIF has, and it says so before it draws them.
    check(shape, Number(/has (\d+) frames/.exec(causeOf(error))?.[1] ?? 1));
    throw error;
  });
  for (const { image: { bitmap: { width, height, data } } } of frames) {
    yield { width, height, samples: data, channels: 4, full: 255 };
  }
}
