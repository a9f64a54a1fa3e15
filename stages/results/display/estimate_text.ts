/** A number, with its 95% interval if it has one. */
export interface Estimate {
  readonly value: number;
  readonly low?: number;
  readonly high?: number;
}

/** An estimate as the paper prints it, such as `1.59 [1.56, 1.61]`, with a third decimal where there is one. */
export function estimateText({ value, low, high }: Estimate): string {
  const text = (number: number): string => (Number(number.toFixed(3)) + 0).toFixed(3).replace(/(?<=\.\d\d)0$/, "");
  return text(value) + (low === undefined || high === undefined ? "" : ` [${text(low)}, ${text(high)}]`);
}
