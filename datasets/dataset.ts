import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { fingerprint } from "./fingerprint.ts";
import { readSheet } from "./sheets/read_sheet.ts";
import { nameOf, reading, type Source } from "./sheets/source.ts";
import { InputError } from "./input_error.ts";
import { FOR_PATTERNS, parsePatterns, type PatternFile } from "./parsing/parse_patterns.ts";

/** Patterns to store, or for each trial to draw its own from. */
export interface Dataset extends PatternFile {
  /** What the user called it. */
  readonly name: string;
  /** The `dataset` column: a hash of the patterns, whatever their file's name or spelling. */
  readonly id: string;
  /** How many patterns were asked for from the start of its file, if not all. */
  readonly first?: number;
}

/** Options of `readDataset` and `readCues`. */
export interface ReadOptions {
  /** A number above this is on, and any other off. Without it, values must be ±1, 0/1 or true/false. */
  readonly threshold?: number;
  /** Take only so many patterns from the start, and leave the rest unread. */
  readonly first?: number;
}

/** The same, once it is known to make sense. */
export function checkedOptions({ threshold, first }: ReadOptions): ReadOptions {
  if (first === undefined || Number.isSafeInteger(first) && first > 0) return { threshold, first };
  throw new InputError(`Cannot read the first ${first} patterns: that takes a whole number from 1 up`);
}

/** Patterns, with a name and their id. */
export function datasetOf(name: string, file: Omit<Dataset, "name" | "id">): Dataset {
  const { neurons, values } = file.patterns;
  return { ...file, name, id: `sha256:${fingerprint(`${neurons}`, values)}` };
}

/** The datasets that ship with hopflow, each with the threshold by which its file was made of grey images. */
const SHIPPED: Readonly<Record<string, { file: string; threshold?: number }>> = {
  digits: { file: "./digits.csv" },
  fashion: { file: "./fashion.idx.gz", threshold: 127 },
};

/** Their names. */
export const SHIPPED_NAMES: readonly string[] = Object.keys(SHIPPED);

async function readPatterns(name: string, source: Source, { threshold, first }: ReadOptions): Promise<Dataset> {
  const file = parsePatterns(await readSheet(source, { ...FOR_PATTERNS, first }), { threshold, first });
  return datasetOf(name, { ...file, ...first && { first } });
}

const pathOf = (name: string): string => fileURLToPath(new URL(SHIPPED[name].file, import.meta.url));

function isShipped(source: Source): source is string {
  return typeof source === "string" && SHIPPED_NAMES.includes(source) && !existsSync(source);
}

/** The source itself, or the file of the shipped dataset that it names. */
export function located(source: Source): Source {
  return isShipped(source) ? pathOf(source) : source;
}

/** A dataset that ships with hopflow, whatever files there are. */
export function readShipped(name: string, { threshold, first }: ReadOptions = {}): Promise<Dataset> {
  return readPatterns(name, pathOf(name), { threshold: threshold ?? SHIPPED[name].threshold, first });
}

/**
 * Reads text, JSON, a `.npy` or IDX file, any of them gzipped, or a folder of PNG images, with one pattern to a row or
 * image. `"digits"` and `"fashion"` ship with hopflow, and are meant unless there is a file or folder of that name.
 *
 * ```ts
 * import { equal } from "node:assert/strict";
 *
 * const { patterns } = await readDataset("digits");
 * equal(patterns.neurons, 8 * 8);
 * ```
 */
export async function readDataset(source: Source, given: ReadOptions = {}): Promise<Dataset> {
  const options = checkedOptions(given), name = nameOf(source);
  return await reading(
    source,
    () => isShipped(source) ? readShipped(name, options) : readPatterns(name, source, options),
  );
}
