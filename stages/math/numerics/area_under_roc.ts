/** The share of the pairs in which the value from `high` is the greater one. A tie counts half. */
export function areaUnderRoc(low: readonly number[], high: readonly number[]): number {
  let lead = 0;
  for (const lower of low) for (const higher of high) lead += higher === lower ? 0 : Math.sign(higher - lower);
  return (1 + lead / (low.length * high.length)) / 2;
}
