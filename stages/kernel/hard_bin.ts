/** Of `bins` equal bins (lo, hi] on ±`largest`, the one that holds `field`. The lowest field goes to the first. */
export function hardBin(field: number, largest: number, bins: number): number {
  const span = largest || 1;
  // Dividing last keeps whole-number fields, such as Hebb's, exactly on the edges that they hit.
  const upperEdge = Math.ceil((field + span) * bins / (2 * span));
  return Math.min(Math.max(upperEdge, 1), bins) - 1;
}
