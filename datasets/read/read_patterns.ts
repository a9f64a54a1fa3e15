// From one source or several to their patterns.

import { basename } from "node:path";
import { expandHome } from "../base/home.ts";
import { holdsImages, imagesAt } from "../formats/images/image_files.ts";
import { imageSheet } from "../formats/images/image_sheet.ts";
import { NO_LABELS } from "../guesses/labels.ts";
import { joinPatterns, type NamedPatterns } from "../patterns/join_patterns.ts";
import type { PatternFile } from "../patterns/pattern_file.ts";
import type { Expectation } from "../patterns/read_options.ts";
import { nameOf, reading, type Source } from "../sheets/source.ts";
import { readSheet } from "./read_sheet.ts";
import { readerOf, type StoredPatterns } from "./reader.ts";

/**
 * Reads the sources one by one, and joins them. A file with one pattern and no label gives it its own name as a label.
 */
async function readEach(
  sources: readonly Source[],
  expected: Expectation,
  stored?: StoredPatterns,
): Promise<PatternFile> {
  const parts: NamedPatterns[] = [], notes = new Map<string, string[]>();
  let { first } = expected;
  for (const source of sources) {
    const name = nameOf(source), { purpose, parse } = readerOf({ ...expected, first }, stored);
    const file = await reading(source, async () => parse(await readSheet(source, purpose)));
    const isItsLabel = file.patterns.count === 1 && !file.labels && expected.labels !== NO_LABELS;
    parts.push({ ...file, name, ...isItsLabel && { labels: [basename(name)] } });
    for (const note of file.notes) notes.set(note, [...notes.get(note) ?? [], name]);
    if (first !== undefined && (first -= file.patterns.count) === 0) break;
  }
  return { ...joinPatterns(parts), notes: [...notes].map(([note, names]) => `${nameOf(names)}: ${note}`) };
}

/** Reads the patterns of all sources. Images and their folders make one sheet, and other files are joined. */
async function readAll(
  sources: readonly Source[],
  expected: Expectation,
  stored?: StoredPatterns,
): Promise<PatternFile> {
  if (sources.length === 0) throw new SyntaxError("there is nothing to read");
  const { purpose, parse } = readerOf(expected, stored);
  if (sources.length === 1) return parse(await readSheet(sources[0], purpose));
  const paths = sources.flatMap((source) => typeof source === "string" ? [expandHome(source)] : []);
  const areImages = paths.length === sources.length && paths.every(holdsImages);
  return areImages ? parse(await imageSheet(imagesAt(paths), purpose)) : readEach(sources, expected, stored);
}

/** The patterns or cues in some sources, read like the `stored` patterns if there are any. */
export async function readPatterns(
  sources: readonly Source[],
  expected: Expectation,
  stored?: StoredPatterns,
): Promise<PatternFile> {
  const file = await readAll(sources, expected, stored), { count } = file.patterns, { first = 0, areCues } = expected;
  const short = `Read ${count} ${areCues ? "cues" : "patterns"}, not the first ${first}: there are no more`;
  return count < first ? { ...file, notes: [...file.notes, short] } : file;
}
