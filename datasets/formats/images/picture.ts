// An image in grey, at the size that is wanted, but still on its own scale.

import type { Tones } from "../../guesses/brightness.ts";
import { sameShape, type Shape } from "../../patterns/shape.ts";
import { resample, type Weighted } from "../../sheets/resample.ts";
import type { Raster } from "./raster.ts";

/** An image in grey. Its weights are its opacities, and its tones are those from before it was resized. */
export type Picture = Weighted & Shape & Tones;

function greyOf({ width, height, samples, channels, full }: Raster): Uint8Array | Float32Array {
  const grey = full <= 255 && !(samples instanceof Int8Array)
    ? new Uint8Array(width * height)
    : new Float32Array(width * height);
  for (let pixel = 0, k = 0; pixel < grey.length; pixel++, k += channels) {
    // The luma of ITU-R BT.601.
    const luma = channels < 3 ? samples[k] : 0.299 * samples[k] + 0.587 * samples[k + 1] + 0.114 * samples[k + 2];
    grey[pixel] = full === Infinity ? luma : Math.round(luma);
  }
  return grey;
}

/** The opacity of each pixel, from 0 to 1. Undefined if all are opaque. A float that is NaN is transparent. */
function opacityOf({ samples, channels, full }: Raster, grey: ArrayLike<number>): Float32Array | undefined {
  let opacities: Float32Array | undefined;
  for (let pixel = 0; pixel < grey.length; pixel++) {
    const alpha = channels % 2 === 1 ? 1 : samples[channels * (pixel + 1) - 1] / (full === Infinity ? 1 : full);
    const opacity = Number.isFinite(grey[pixel]) ? alpha : 0;
    if (opacity < 1) (opacities ??= new Float32Array(grey.length).fill(1))[pixel] = opacity;
  }
  return opacities;
}

/**
 * A raster in grey, at the wanted size. It keeps no reference to the raster, which may be a thousand times as large.
 */
export function pictureOf(raster: Raster, size: Shape = raster): Picture {
  const values = greyOf(raster), weights = opacityOf(raster, values);
  let darkest = Infinity, brightest = -Infinity, hasHoles = false;
  for (let pixel = 0; pixel < values.length; pixel++) {
    if (weights && weights[pixel] < 0.5) hasHoles = true;
    else {
      darkest = Math.min(darkest, values[pixel]);
      brightest = Math.max(brightest, values[pixel]);
    }
  }
  const hasTwoTones = values.every((value, pixel) =>
    value === darkest || value === brightest || (weights?.[pixel] ?? 1) < 0.5
  );
  const pixels = sameShape(raster, size) ? { values, weights } : resample({ values, weights }, raster, size);
  return {
    ...pixels,
    width: size.width,
    height: size.height,
    full: raster.full,
    darkest,
    brightest,
    hasTwoTones,
    hasHoles,
  };
}
