import { patternAt, type Patterns, patternsFrom } from "../../../datasets/patterns/patterns.ts";

/** A square pattern as the page has it: a `1` or a `0` for each pixel, row after row. */
export type Bitmap = string;

/** Each of some patterns as a bitmap. */
export function bitmapsOf(patterns: Patterns): Bitmap[] {
  return Array.from({ length: patterns.count }, (_, p) => patternAt(patterns, p).map((value) => +(value > 0)).join(""));
}

/** The patterns that some bitmaps show. */
export function patternsOfBitmaps(bitmaps: readonly Bitmap[]): Patterns {
  return patternsFrom(bitmaps.map((bitmap) => Array.from(bitmap, (pixel) => pixel === "1" ? 1 : -1)));
}
