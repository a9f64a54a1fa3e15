// The guess: what stands for an unknown element in a cue.

import type { Encoding, Expectation } from "../patterns/read_options.ts";
import { numberIn } from "../sheets/number_in.ts";
import { INKS } from "./ink.ts";

/** What `--unknown` calls a transparent pixel, where that would otherwise be the background. */
export const TRANSPARENT = "transparent";

const EDGE = String.raw`[\s,;|"'[\](){}]`;

/** Matches a pattern where it is a whole cell, or a word between brackets. */
const alone = (pattern: string): RegExp => new RegExp(`(?<=^|${EDGE})${pattern}(?=$|${EDGE})`, "g");

/** Where the sign for an unknown element may stand in a text. */
function placesOf(unknown: string, neurons = 0): RegExp[] {
  const sign = RegExp.escape(unknown), isNumber = numberIn(unknown) !== undefined;
  // A number that is a cell of its own stays, since it may as well be an index or a column's name.
  const cells = isNumber ? [] : [alone(sign)];
  if (unknown.length > 1) return cells;
  const lineOf = (marks: string): RegExp => new RegExp(`^[${RegExp.escape(marks)}?${sign}]{2,}$`, "gm");
  return [...cells, alone(`[01?${sign}]{${neurons}}`), lineOf("01"), ...isNumber ? [] : [lineOf(INKS)]];
}

/** A text with `?` for the sign that the user has named, so that it is taken for no title or label. */
export function withUnknownMarked(text: string, { unknown, neurons }: Expectation): string {
  if (!unknown) return text;
  return placesOf(unknown, neurons).reduce(
    (all, place) => all.replace(place, (run) => run.replaceAll(unknown, "?")),
    text,
  );
}

/** Which values the cues of a file hold. */
interface Seen {
  readonly zero: boolean;
  readonly minus: boolean;
}

/** Whether 0 is unknown rather than off, and what to say of that. */
export function meaningOfZero({ zero, minus }: Seen, stored?: Encoding): { isUnknown: boolean; notes: string[] } {
  if (zero && minus) {
    return {
      isUnknown: true,
      notes: [
        "The cues hold -1, 0 and 1, so 0 was read as unknown; --unknown names another value, and --threshold 0 reads it as off",
      ],
    };
  }
  const notes = zero && stored === "-1/1"
    ? ["The stored patterns are -1 and 1, and 0 in the cues was read as -1; if it means unknown, give --unknown 0"]
    : [];
  return { isUnknown: false, notes };
}
