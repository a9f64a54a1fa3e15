import type { Patterns } from "./patterns.ts";
import type { Encoding, Reading } from "./read_options.ts";
import type { Shape } from "./shape.ts";

/** What a file of patterns or cues holds. */
export interface PatternFile {
  readonly patterns: Patterns;
  readonly encoding: Encoding;
  /** One for each pattern: from a column of labels, or the names of images, folders, arrays or grids. */
  readonly labels?: readonly string[];
  /** One for each element, from a header. */
  readonly names?: readonly string[];
  /** The size of each pattern, if they are images or grids. */
  readonly shape?: Shape;
  /** The number above which a value was read as on, if there was one. */
  readonly threshold?: number;
  /** The further options by which cues for these patterns must be read, if there are any. */
  readonly reading?: Reading;
  /** What the user should be told of how the file was read, in sentences. */
  readonly notes: readonly string[];
}

/** A copy of a file with more notes before its own. A note that is no text is left out. */
export const noting = (file: PatternFile, ...notes: (string | undefined | false)[]): PatternFile => ({
  ...file,
  notes: [...notes.filter((note) => typeof note === "string"), ...file.notes],
});
