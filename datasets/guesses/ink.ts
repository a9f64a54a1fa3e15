// The guess: which characters a drawing is made of, and which of them is on.

import type { Marks } from "../patterns/read_options.ts";

/** What drawings are made of, from the most ink to the least. */
export const INKS = "█■●⬛▓#@Xx*+Oo○□⬜░-_·. ";

/** The place in `INKS` from which characters are faint. A drawing of just one faint character is all off. */
const FAINT = INKS.indexOf("○");

/**
 * Of the two commonest characters, the one with more ink is on. A space is one of them only beside a single other.
 * Characters that are those of the stored drawings keep their meaning.
 */
export function marksOf(lines: readonly string[], stored?: Marks): Marks {
  const counts = new Map<string, number>();
  for (const line of lines) for (const mark of line) counts.set(mark, (counts.get(mark) ?? 0) + 1);
  const seen = [...counts.keys()].filter((mark) => mark !== " " && INKS.includes(mark))
    .sort((a, b) => Number(counts.get(b)) - Number(counts.get(a))).slice(0, 2);
  if (stored && seen.every((mark) => mark === stored.on || mark === stored.off)) return stored;
  const [on = "#", off] = seen.sort((a, b) => INKS.indexOf(a) - INKS.indexOf(b));
  if (off !== undefined) return { off, on };
  return INKS.indexOf(on) >= FAINT && !counts.has(" ") ? { off: on, on: "#" } : { off: " ", on };
}
