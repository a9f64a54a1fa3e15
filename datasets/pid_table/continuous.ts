// The guess: whether a column holds measurements, whose values mean nothing as labels.

import { numberIn } from "../sheets/number_in.ts";

/** A column with fewer distinct values, such as 0.25, 0.5 and 0.75, holds the levels of a design. */
const FEWEST = 8;

/** A column with more distinct values holds rounded measurements, even if many rows repeat them. */
const MOST_LEVELS = 50;

const isFractional = (value = NaN): boolean => Number.isFinite(value) && !Number.isInteger(value);

/** Whether these different cells of a column are numbers, and so many that bins may suit them better than labels. */
export const mayWantBins = (distinct: readonly string[]): boolean =>
  distinct.length >= FEWEST && distinct.every((cell) => numberIn(cell) !== undefined);

/**
 * Whether a column holds measurements: most cells are numbers, some of them fractional and most of them distinct. If
 * the user `wantsBins`, few values will do too, and so will very many that repeat.
 */
export function isContinuous(cells: readonly string[], wantsBins = false): boolean {
  if (!new Set(cells).values().some((cell) => isFractional(numberIn(cell)))) return false;
  const values = new Set<number>();
  let known = 0, texts = 0;
  for (const cell of cells) {
    const value = numberIn(cell);
    if (value === undefined && 2 * ++texts > cells.length) return false;
    if (value === undefined || Number.isNaN(value)) continue;
    known++;
    values.add(value);
  }
  const areMostDistinct = 2 * values.size > known;
  return wantsBins ? areMostDistinct || values.size > MOST_LEVELS : areMostDistinct && values.size >= FEWEST;
}
