import type { PatternFile } from "../patterns/pattern_file.ts";
import { checkedOptions, type CueOptions } from "../patterns/read_options.ts";
import { reading, type Sources } from "../sheets/source.ts";
import { located } from "./read_dataset.ts";
import { readPatterns } from "./read_patterns.ts";
import type { StoredPatterns } from "./reader.ts";

/** Patterns to complete, in which an unknown element is 0. */
export type Cues = Pick<PatternFile, "patterns" | "labels" | "names" | "shape">;

/**
 * Reads cues for a stored network, or for one of so many neurons, as `readDataset` reads patterns. An element is
 * unknown if it is `?`, empty, NaN, null, a transparent pixel or the value `unknown`. Where the options are silent,
 * cues are read as the network's patterns were, if they then fit it: by their threshold, labels, layout and size.
 *
 * ```ts
 * import { deepEqual } from "node:assert/strict";
 *
 * const { patterns } = await readCues({ name: "a cue", stream: new Blob(["10?1"]).stream() }, 4);
 * deepEqual([...patterns.values], [1, -1, 0, 1]);
 * ```
 */
export async function readCues(
  sources: Sources,
  stored: StoredPatterns | number,
  given: CueOptions = {},
): Promise<PatternFile> {
  const expected = { ...checkedOptions(given), areCues: true };
  const like = typeof stored === "number"
    ? { patterns: { neurons: stored, count: 0, values: new Int8Array() } }
    : stored;
  return await reading(sources, () => readPatterns([sources].flat().map(located), expected, like));
}
