import { Buffer } from "node:buffer";
import { existsSync } from "node:fs";
import { type Dataset, datasetOf } from "../patterns/dataset.ts";
import { checkedOptions, type Expectation, type ReadOptions } from "../patterns/read_options.ts";
import { nameOf, reading, type Source, type Sources } from "../sheets/source.ts";
import { readPatterns } from "./read_patterns.ts";
import type { StoredPatterns } from "./reader.ts";

interface Shipped {
  /** Imports its file as text. A package from a registry has modules, and no files that could be opened. */
  readonly load: () => Promise<{ default: string }>;
  readonly encoding?: "base64";
  /** The threshold by which its file was made of grey images. */
  readonly threshold?: number;
}

/** The datasets that ship with hopflow. */
const SHIPPED: Readonly<Record<string, Shipped>> = {
  digits: { load: () => import("../shipped/digits.csv", { with: { type: "text" } }) },
  fashion: {
    load: () => import("../shipped/fashion.idx.gz.base64", { with: { type: "text" } }),
    encoding: "base64",
    threshold: 127,
  },
  letters: { load: () => import("../shipped/letters.txt", { with: { type: "text" } }) },
};

/** The names of the datasets that ship with hopflow. */
export const SHIPPED_NAMES: readonly string[] = Object.keys(SHIPPED);

async function read(
  name: string,
  sources: readonly Source[],
  expected: Expectation,
  like?: StoredPatterns,
): Promise<Dataset> {
  const { first } = expected;
  return datasetOf(name, { ...await readPatterns(sources, expected, like), ...first && { first } });
}

function shippedSource(name: string): Source {
  const { load, encoding } = SHIPPED[name];
  async function* bytes(): AsyncGenerator<Uint8Array> {
    yield Buffer.from((await load()).default, encoding);
  }
  return { name, stream: ReadableStream.from(bytes()) };
}

function isShipped(source: Source): source is string {
  return typeof source === "string" && SHIPPED_NAMES.includes(source) && !existsSync(source);
}

/** The source itself, or the shipped dataset that it names. */
export function located(source: Source): Source {
  return isShipped(source) ? shippedSource(source) : source;
}

/** Reads a dataset that ships with hopflow, even if a local file has its name. */
export function readShipped(name: string, expected: Expectation = {}, like?: StoredPatterns): Promise<Dataset> {
  const hasLevels = (expected.levels ?? like?.reading?.levels) !== undefined;
  const threshold = expected.threshold ?? (hasLevels ? undefined : SHIPPED[name].threshold);
  return read(name, [shippedSource(name)], { ...expected, threshold }, like);
}

/**
 * Reads the patterns in a file, a stream or a folder of images, or in several, in any format that
 * docs/reference/files.md lists. `"digits"`, `"fashion"` and `"letters"` ship with hopflow, and are meant unless there
 * is a file or folder of that name. Its `notes` say what was guessed. Given a stored network, it reads them `like` that
 * one's patterns, as `readCues` does.
 *
 * ```ts
 * import { equal } from "node:assert/strict";
 *
 * const { patterns } = await readDataset("digits");
 * equal(patterns.neurons, 8 * 8);
 * ```
 */
export async function readDataset(sources: Sources, given: ReadOptions = {}, like?: StoredPatterns): Promise<Dataset> {
  const { unknown: _, ...expected } = checkedOptions(given), all = [sources].flat(), [first] = all;
  return await reading(
    sources,
    () =>
      all.length === 1 && isShipped(first)
        ? readShipped(first, expected, like)
        : read(nameOf(sources), all.map(located), expected, like),
  );
}
