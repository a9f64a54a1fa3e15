import type { JSX } from "preact";
import type { Bitmap } from "../worker/bitmaps.ts";

interface PixelsProps {
  readonly bitmap: Bitmap;
  /** The pattern that it should be. The pixels that differ from it get a cross. */
  readonly wanted?: Bitmap;
  /** What it shows, in words. Without them it is a decoration. */
  readonly label?: string;
}

/** The number of pixels in which two bitmaps differ. */
export const pixelsApart = (bitmap: Bitmap, other: Bitmap): number =>
  [...bitmap].filter((pixel, k) => pixel !== other[k]).length;

/** A bitmap to look at. */
export function Pixels({ bitmap, wanted = bitmap, label }: PixelsProps): JSX.Element {
  const side = Math.sqrt(bitmap.length);
  const path = (shape: string, isAt: (k: number) => boolean): string =>
    Array.from(bitmap, (_, k) => isAt(k) ? `M${k % side} ${Math.floor(k / side)}${shape}` : "").join("");
  return (
    <svg class="pixels" viewBox={`0 0 ${side} ${side}`} role="img" aria-label={label} aria-hidden={!label}>
      <path class="on" d={path("h1v1h-1z", (k) => bitmap[k] === "1")} />
      <path class="wrong" d={path("m.28 .28l.44 .44m0 -.44l-.44 .44", (k) => bitmap[k] !== wanted[k])} />
    </svg>
  );
}
