import { Buffer } from "node:buffer";
import { decodeFrames, readHeader } from "@jimp/pngjs";
import type { Raster, SizeCheck } from "./raster.ts";

/** The number of a PNG's frames, which an animation states before its first pixels. */
function frameCount(png: Buffer): number {
  for (let at = 8; at + 12 <= png.length; at += 12 + png.readUint32BE(at)) {
    const chunk = png.toString("latin1", at + 4, at + 8);
    if (chunk === "acTL") return png.readUint32BE(at + 8);
    if (chunk === "IDAT") break;
  }
  return 1;
}

/** A sample of 16 bits, rounded to the nearest that 8 bits can tell. */
const coarse = (sample: number): number => 257 * Math.round(sample / 257);

/** Decodes each frame of a PNG image. */
export function* decode(bytes: Uint8Array, check: SizeCheck): Generator<Raster> {
  const png = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), { width, height, depth } = readHeader(png);
  const maxFrames = Math.max(1, frameCount(png));
  check({ width, height }, maxFrames);
  const { frames } = depth < 16 ? decodeFrames(png, { maxFrames }) : decodeFrames(png, { maxFrames, outputDepth: 16 });
  if (frames.length < maxFrames) throw new SyntaxError(`it has ${frames.length} of its ${maxFrames} frames`);
  for (const { data } of frames) {
    // Colours are mixed at 8 bits, as those of any other image, unless that would leave nothing of them.
    const isBright = depth === 16 && data.some((sample, k) => sample > 255 && k % 4 < 3);
    yield { width, height, samples: isBright ? data.map(coarse) : data, channels: 4, full: depth < 16 ? 255 : 65535 };
  }
}
