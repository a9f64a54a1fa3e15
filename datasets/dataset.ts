import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { fingerprint } from "./fingerprint.ts";
import { readPatterns } from "./parsing/read_patterns.ts";
import type { Stored } from "./parsing/reader.ts";
import type { PatternFile } from "./pattern_file.ts";
import { checkedOptions, type Expectation, type ReadOptions } from "./read_options.ts";
import { nameOf, reading, type Source, type Sources } from "./sheets/source.ts";

/** Patterns to store, or for each trial to draw its own from. */
export interface Dataset extends PatternFile {
  /** What the user called it. */
  readonly name: string;
  /** The `dataset` column: a hash of the patterns, whatever their file's name or spelling. */
  readonly id: string;
  /** How many patterns were asked for from the start of its file, if not all. */
  readonly first?: number;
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

async function read(name: string, sources: readonly Source[], expected: Expectation, like?: Stored): Promise<Dataset> {
  const { first } = expected;
  return datasetOf(name, { ...await readPatterns(sources, expected, like), ...first && { first } });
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
export function readShipped(name: string, expected: Expectation = {}, like?: Stored): Promise<Dataset> {
  return read(name, [pathOf(name)], { ...expected, threshold: expected.threshold ?? SHIPPED[name].threshold }, like);
}

/**
 * Reads the patterns in a file, a stream or a folder of images, or in several, in any format that docs/files.md
 * lists. `"digits"` and `"fashion"` ship with hopflow, and are meant unless there is a file or folder of that name. Its
 * `notes` say what was guessed. Given a stored network, it reads them `like` that one's patterns, as `readCues` does.
 *
 * ```ts
 * import { equal } from "node:assert/strict";
 *
 * const { patterns } = await readDataset("digits");
 * equal(patterns.neurons, 8 * 8);
 * ```
 */
export async function readDataset(sources: Sources, given: ReadOptions = {}, like?: Stored): Promise<Dataset> {
  const { unknown: _, ...expected } = checkedOptions(given), all = [sources].flat(), [first] = all;
  return await reading(
    sources,
    () =>
      all.length === 1 && isShipped(first)
        ? readShipped(first, expected, like)
        : read(nameOf(sources), all.map(located), expected, like),
  );
}
