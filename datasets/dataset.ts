import { existsSync } from "node:fs";
import { fingerprint } from "./fingerprint.ts";
import { readSheet } from "./formats/read_sheet.ts";
import { nameOf, reading, type Source } from "./formats/source.ts";
import { textSheet } from "./formats/text_sheet.ts";
import { FOR_PATTERNS, parsePatterns, type PatternFile } from "./parse_patterns.ts";

/** Patterns to store, or for each trial to draw its own from. */
export interface Dataset extends PatternFile {
  /** What the user called it. */
  readonly name: string;
  /** The `dataset` column: a hash of the patterns, whatever their file's name or spelling. */
  readonly id: string;
}

/** Options of `readDataset` and `readCues`. */
export interface ReadOptions {
  /** A number above this is on, and any other off. Without it, values must be ±1, 0/1 or true/false. */
  readonly threshold?: number;
}

/** Patterns, with a name and their id. */
export function datasetOf(name: string, file: PatternFile): Dataset {
  const { neurons, values } = file.patterns;
  return { ...file, name, id: `sha256:${fingerprint(`${neurons}`, values)}` };
}

/** The handwritten digits that ship with hopflow. */
export async function readDigits({ threshold }: ReadOptions = {}): Promise<Dataset> {
  const sheet = textSheet(await Deno.readTextFile(new URL("./digits.csv", import.meta.url)));
  return datasetOf("digits", parsePatterns(sheet, { threshold }));
}

/**
 * Reads text, JSON, a `.npy` file or a folder of PNG images, with one pattern to a row or image. `"digits"` are the
 * 1797 handwritten digits that ship with hopflow, unless there is a file or folder of that name.
 *
 * ```ts
 * import { equal } from "node:assert/strict";
 *
 * const { patterns } = await readDataset("digits");
 * equal(patterns.neurons, 8 * 8);
 * ```
 */
export function readDataset(source: Source, { threshold }: ReadOptions = {}): Promise<Dataset> {
  return reading(source, async () => {
    if (source === "digits" && !existsSync(source)) return readDigits({ threshold });
    return datasetOf(nameOf(source), parsePatterns(await readSheet(source, FOR_PATTERNS), { threshold }));
  });
}
