import { patternAt, type Patterns, patternsFrom } from "../../../datasets/patterns/patterns.ts";

/** A square pattern as the page has it: a `1` or a `0` for each pixel, row after row. */
export type Picture = string;

/** Each of some patterns as a picture. */
export function picturesOf(patterns: Patterns): Picture[] {
  return Array.from({ length: patterns.count }, (_, p) => patternAt(patterns, p).map((value) => +(value > 0)).join(""));
}

/** The patterns that some pictures show. */
export function patternsOfPictures(pictures: readonly Picture[]): Patterns {
  return patternsFrom(pictures.map((picture) => Array.from(picture, (pixel) => pixel === "1" ? 1 : -1)));
}
