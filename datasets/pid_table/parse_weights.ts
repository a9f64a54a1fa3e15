// The column of a table that says how much each row weighs: a probability or a count.

import { quoted } from "../sheets/sheet.ts";

/** One cell of the column of weights. */
export interface Weight {
  readonly place: string;
  readonly text: string;
  readonly value: number;
  /** How far the value can be from what was rounded to these digits. */
  readonly rounding: number;
}

/**
 * How far probabilities may miss a sum of 1: always by the first, as float32 does, and never by more than the second.
 */
const [LEAST_SLACK, MOST_SLACK] = [1e-6, 0.005];

const DECIMAL = /^[+-]?(?=[.,]?\d)\d*(?:[.,](\d*))?(?:e([+-]?\d+))?$/i;

function valueOf(text: string): Pick<Weight, "value" | "rounding"> {
  const [, numerator, denominator] = /^(-?\d+)\s*\/\s*(\d+)$/.exec(text) ?? [];
  if (numerator) return { value: Number(numerator) / Number(denominator), rounding: 0 };
  const digits = text.replace(/\s*%$/, ""), unit = digits === text ? 1 : 100;
  const [decimal, decimals = "", exponent = "0"] = DECIMAL.exec(digits) ?? [];
  const value = decimal ? Number(decimal.replace(",", ".")) : NaN;
  const lastPlace = Number(`1e${Number(exponent) - decimals.length}`);
  return { value: value / unit, rounding: value === 0 ? 0 : lastPlace / 2 / unit };
}

/** A decimal number with a point or a comma, a fraction such as `1/3`, or a percentage. */
export function parseWeight(text: string, place: string): Weight {
  const weight = { place, text, ...valueOf(text.normalize("NFKC").replace("−", "-")) };
  const fault = !Number.isFinite(weight.value) ? "is not a number" : weight.value < 0 ? "is negative" : undefined;
  if (fault) throw new SyntaxError(`${place} has the p ${quoted(text)}, which ${fault}`);
  return weight;
}

/**
 * Tells whether a column holds whole counts, probabilities that sum to 1 up to rounding, or other weights, which
 * `isStrict` refuses.
 */
export function checkWeights(weights: readonly Weight[], isStrict: boolean): "probabilities" | "counts" | "weights" {
  const sum = (part: "value" | "rounding"): number => weights.reduce((total, weight) => total + weight[part], 0);
  const total = sum("value");
  if (total === 0) throw new SyntaxError("every p is 0");
  if (Math.abs(total - 1) <= Math.max(LEAST_SLACK, Math.min(sum("rounding"), MOST_SLACK))) return "probabilities";

  const isGrouped = ({ text }: Weight): boolean => /^[1-9]\d{0,2}[.,]\d{3}$/.test(text);
  const grouped = weights.find(isGrouped);
  if (grouped && weights.some(({ text, value }) => value > 0 && /^\d+$/.test(text))) {
    throw new SyntaxError(
      `${grouped.place} has the p "${grouped.text}", which may be in thousands; write counts as plain digits`,
    );
  }
  if (weights.every(({ value }) => Number.isInteger(value))) return "counts";
  if (!isStrict) return "weights";
  throw new SyntaxError(
    `its p sum to ${
      Number(total.toPrecision(9))
    }; probabilities must sum to 1, and counts be whole numbers, unless --p names their column`,
  );
}
