import type { ReadOptions } from "./dataset.ts";
import { readSheet } from "./formats/read_sheet.ts";
import { reading, type Source } from "./formats/source.ts";
import { FOR_PATTERNS, parsePatterns, type PatternFile } from "./parse_patterns.ts";

/** Patterns to complete, in which an unknown element is 0. */
export type Cues = Pick<PatternFile, "patterns" | "labels" | "names" | "shape">;

/**
 * Reads cues for a network of so many neurons, as `readDataset` reads patterns. An element is unknown if it is `?`,
 * empty, NaN, null or a transparent pixel.
 *
 * ```ts
 * import { deepEqual } from "node:assert/strict";
 *
 * const { patterns } = await readCues({ name: "a cue", stream: new Blob(["10?1"]).stream() }, 4);
 * deepEqual([...patterns.values], [1, -1, 0, 1]);
 * ```
 */
export function readCues(source: Source, neurons: number, { threshold }: ReadOptions = {}): Promise<PatternFile> {
  return reading(source, async () => parsePatterns(await readSheet(source, FOR_PATTERNS), { neurons, threshold }));
}
