import type { JSX } from "preact";
import type { Picture } from "../worker/pictures.ts";

interface PixelsProps {
  readonly picture: Picture;
  /** The pattern that it should be. The pixels that differ from it get a cross. */
  readonly wanted?: Picture;
  /** What it shows, in words. Without them it is a decoration. */
  readonly label?: string;
}

/** The number of pixels in which two pictures differ. */
export const differences = (picture: Picture, other: Picture): number =>
  [...picture].filter((pixel, k) => pixel !== other[k]).length;

/** A picture to look at. */
export function Pixels({ picture, wanted = picture, label }: PixelsProps): JSX.Element {
  const side = Math.sqrt(picture.length);
  const path = (shape: string, isAt: (k: number) => boolean): string =>
    Array.from(picture, (_, k) => isAt(k) ? `M${k % side} ${Math.floor(k / side)}${shape}` : "").join("");
  return (
    <svg class="pixels" viewBox={`0 0 ${side} ${side}`} role="img" aria-label={label} aria-hidden={!label}>
      <path class="on" d={path("h1v1h-1z", (k) => picture[k] === "1")} />
      <path class="wrong" d={path("m.28 .28l.44 .44m0 -.44l-.44 .44", (k) => picture[k] !== wanted[k])} />
    </svg>
  );
}
