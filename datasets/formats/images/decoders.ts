// deno-lint-ignore-file no-control-regex
import type { Decoder } from "./raster.ts";

type Loader = () => Promise<{ decode: Decoder }>;

/**
 * Matches the start of a Netpbm image. A text may start with `P1 1 0` too, but then has no size of two pixels or more,
 * or has a label on the next line.
 */
const NETPBM =
  /^P7\n[#A-Z]|^P[1-6](?![ \t].*[\r\n]+[A-Za-z]\w*[ \t]+[-\d])(\s|#.*[\r\n])+(?![01]\s+[01]\s)[1-9]\d*(\s|#.*[\r\n])+[1-9]\d*\s/;

/** How each format starts, and its decoder, which is loaded only by those who have such a file. */
const DECODERS: readonly (readonly [start: RegExp, load: Loader])[] = [
  [/^\x89PNG/, () => import("./png.ts")],
  [/^(\xff\xd8\xff|GIF8[79]a)/, () => import("./jimp.ts")],
  [/^BM.{12}[\x0c-\x7c]\0\0\0/s, () => import("./bmp.ts")],
  [/^(II[*+]\0|MM\0[*+])/, () => import("./tiff.ts")],
  [NETPBM, () => import("./netpbm.ts")],
];

/** How much of a file's start tells whether it is an image. */
export const SIGNATURE_BYTES = 1024;

/** Matches the endings of the names of image files. */
export const IMAGE_NAME = /\.(a?png|jpe?g|jfif|gif|bmp|dib|tiff?|p[bgpna]m)$/i;

/** The decoder for a file that starts as an image does. */
export function decoderOf(bytes: Uint8Array): Loader | undefined {
  const start = String.fromCharCode(...bytes.subarray(0, SIGNATURE_BYTES));
  return DECODERS.find(([known]) => known.test(start))?.[1];
}
