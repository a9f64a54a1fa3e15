import { checkedOptions, located, type ReadOptions } from "./dataset.ts";
import { readSheet } from "./sheets/read_sheet.ts";
import type { Sheet } from "./sheets/sheet.ts";
import { reading, type Source } from "./sheets/source.ts";
import { causeOf } from "./input_error.ts";
import { FOR_PATTERNS, parsePatterns, type PatternFile } from "./parsing/parse_patterns.ts";
import type { Expectation } from "./guesses/labels.ts";

/** Patterns to complete, in which an unknown element is 0. */
export type Cues = Pick<PatternFile, "patterns" | "labels" | "names" | "shape">;

/** What cues are read for: a stored network knows their length, and the threshold that its patterns were read by. */
type Stored = Pick<PatternFile, "patterns" | "threshold">;

function asBinaryOrBy(threshold: number, sheet: Sheet, expected: Expectation): PatternFile {
  try {
    return parsePatterns(sheet, expected);
  } catch (asBinary) {
    try {
      const cues = parsePatterns(sheet, { ...expected, threshold });
      return { ...cues, notes: [`The cues were read by the network's threshold of ${threshold}`, ...cues.notes] };
    } catch (asGraded) {
      // A reading that finds the wrong length may have mistaken the columns, and one that wants a threshold says nothing.
      const isBinaryClearer = /^its cues have/.test(causeOf(asGraded)) &&
        !/needs? a --threshold/.test(causeOf(asBinary));
      throw isBinaryClearer ? asBinary : asGraded;
    }
  }
}

/**
 * Reads cues for a stored network, or for one of so many neurons, as `readDataset` reads patterns. An element is unknown
 * if it is `?`, empty, NaN, null or a transparent pixel. Without a `threshold`, cues that are not already binary are
 * read by the network's.
 *
 * ```ts
 * import { deepEqual } from "node:assert/strict";
 *
 * const { patterns } = await readCues({ name: "a cue", stream: new Blob(["10?1"]).stream() }, 4);
 * deepEqual([...patterns.values], [1, -1, 0, 1]);
 * ```
 */
export async function readCues(source: Source, stored: Stored | number, given: ReadOptions = {}): Promise<PatternFile> {
  const [neurons, remembered] = typeof stored === "number" ? [stored] : [stored.patterns.neurons, stored.threshold];
  const expected = { ...checkedOptions(given), neurons };
  return await reading(source, async () => {
    const sheet = await readSheet(located(source), { ...FOR_PATTERNS, first: expected.first });
    return expected.threshold === undefined && remembered !== undefined
      ? asBinaryOrBy(remembered, sheet, expected)
      : parsePatterns(sheet, expected);
  });
}
