// The guess: whether a column holds measurements, whose values mean nothing as labels.

import { numberIn } from "../sheets/number_in.ts";

/** Fewer values than this, such as 0.25, 0.5 and 0.75, are the levels of a design, even if few rows repeat them. */
const FEWEST = 8;

/** More than this are measurements that were rounded, even if many rows repeat them. */
const MOST_LEVELS = 50;

/**
 * Whether most cells are numbers, some of them fractional and most of them distinct. For one who has asked for bins,
 * that takes no least number of values, and very many will do too.
 */
export function isContinuous(cells: readonly string[], wantsBins = false): boolean {
  const values = new Set<number>();
  let known = 0, texts = 0, isFractional = false;
  for (const cell of cells) {
    const value = numberIn(cell);
    if (value === undefined && 2 * ++texts > cells.length) return false;
    if (value === undefined || Number.isNaN(value)) continue;
    known++;
    values.add(value);
    isFractional ||= Number.isFinite(value) && !Number.isInteger(value);
  }
  const areMostDistinct = 2 * values.size > known;
  return isFractional &&
    (wantsBins ? areMostDistinct || values.size > MOST_LEVELS : areMostDistinct && values.size >= FEWEST);
}
