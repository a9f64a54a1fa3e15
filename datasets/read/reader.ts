// How the patterns of one sheet are read: by themselves, or as those that a network has stored.

import { layoutsLike } from "../guesses/layout.ts";
import { noting, type PatternFile } from "../patterns/pattern_file.ts";
import type { Expectation } from "../patterns/read_options.ts";
import { LengthMisfit } from "../sheets/columns.ts";
import type { Purpose, Sheet } from "../sheets/sheet.ts";
import { parsePatterns } from "./parse_patterns.ts";
import { purposeOf } from "./purpose.ts";
import { ThresholdNeeded } from "./states.ts";

/** What a stored network knows of its patterns' file. */
export type StoredPatterns =
  & Pick<PatternFile, "patterns">
  & Partial<Pick<PatternFile, "threshold" | "shape" | "encoding" | "reading">>;

/** What a sheet is to be read for, and what is then made of it. */
export interface Reader {
  readonly purpose: Purpose;
  parse(sheet: Sheet): PatternFile;
}

function asBinaryOrBy(threshold: number | undefined, sheet: Sheet, expected: Expectation): PatternFile {
  if (threshold === undefined || expected.threshold !== undefined) {
    return parsePatterns(sheet, { ...expected, mayMix: expected.areCues });
  }
  try {
    return parsePatterns(sheet, expected);
  } catch (asBinary) {
    try {
      const note = `The ${expected.areCues ? "cues" : "patterns"} were read by the network's threshold of ${threshold}`;
      return noting(parsePatterns(sheet, { ...expected, threshold }), note);
    } catch (asGraded) {
      // A reading that finds the wrong length may have mistaken the columns. That the other wants a threshold is no news.
      const isBinaryClearer = asGraded instanceof LengthMisfit && !(asBinary instanceof ThresholdNeeded);
      throw isBinaryClearer ? asBinary : asGraded;
    }
  }
}

/** Tries what the network remembers before what would be guessed, and takes the first reading that has its length. */
function parseLike({ reading = {}, threshold }: StoredPatterns, sheet: Sheet, expected: Expectation): PatternFile {
  const layouts = expected.layout ? [undefined] : layoutsLike(sheet, { ...expected, layout: reading.layout });
  const remembered = expected.labels === undefined ? reading.labels : undefined;
  let misfit: unknown, fault: unknown;
  for (const guess of layouts) {
    for (const labels of new Set([remembered, undefined])) {
      try {
        const options = { ...expected, ...guess && { layout: guess.layout }, ...labels !== undefined && { labels } };
        const note = labels !== undefined && `Read by --labels ${labels}, as the stored patterns were`;
        const file = asBinaryOrBy(threshold, sheet, options);
        return noting(file, guess?.note, file.labels && note);
      } catch (error) {
        if (!(error instanceof LengthMisfit)) fault ??= error;
        else if (labels === undefined && (!guess || guess.layout === "grids")) misfit = error;
      }
    }
  }
  throw fault ?? misfit;
}

/** The reader for what is expected, and for what is to be like the `stored` patterns if there are any. */
export function readerOf(given: Expectation, stored?: StoredPatterns): Reader {
  if (!stored) return { purpose: purposeOf(given), parse: (sheet) => parsePatterns(sheet, given) };
  const { patterns: { neurons }, shape, encoding, reading: { layout, resize, marks, background } = {} } = stored;
  const expected = { ...given, neurons, shape, encoding, marks, background, resize: given.resize ?? resize };
  const note = given.resize === undefined && resize !== undefined &&
    `Read by --resize ${resize}, as the stored patterns were`;
  return {
    purpose: purposeOf({ ...expected, threshold: given.threshold ?? stored.threshold }, layout),
    parse(sheet) {
      const file = parseLike(stored, sheet, expected);
      return noting(file, file.shape && note);
    },
  };
}
