// The three ways in which a measurement is held against the paper. `SCORING` says them to the reader.

import type { ColumnTable } from "arquero";
import { STATISTICS } from "../../stages/results/aggregate/aggregate.ts";
import type { Estimate } from "../../stages/results/plot/intervals.ts";
import { checkColumns, rowsWhere, type Where } from "../../stages/results/plot/selection.ts";

/** An estimate of hopflow's own. */
export interface Measured extends Estimate {
  readonly seeds: number;
}

/** A line of the scorecard. Without `ours`, the tables do not hold it at the paper's size. */
export interface Score {
  readonly claim: string;
  readonly paper: string;
  readonly ours?: Measured;
  readonly agrees?: boolean;
}

/** The step of the paper's scans, and so how exact a capacity can be. */
const RESOLUTION = 0.02;

/** Keeps a comparison of decimals from turning on how they round. */
const ROUNDING = 1e-9;

/** The range of n seeds holds their true median with a probability of 1 − 2^(1 − n), which passes 95% at this n. */
export const ENOUGH_SEEDS = 6;

/** The paragraph that tells a report's reader how the verdicts are reached. */
export const SCORING: string = "Ours is the median over the seeds, with its 95% bootstrap interval, " +
  "or, if it is read off a curve, with the two loads between which that falls through 0.95. " +
  "That interval agrees with one of the paper's if the two overlap, " +
  `with a bare number if it comes within ${RESOLUTION} of that, which is the step of a scan, ` +
  "and with an ordering if all of it lies on the right side. " +
  `With fewer than ${ENOUGH_SEEDS} seeds an interval is too narrow to tell, and the line is undecided.`;

/** Whether a score agrees with the paper, or why that cannot be told. */
export type Agreement = "agrees" | "differs" | "undecided" | "not measured";

/** Whether a score agrees with the paper. With too few seeds it is undecided. */
export function agreementOf({ ours, agrees }: Score): Agreement {
  if (!ours || agrees === undefined) return "not measured";
  return ours.seeds < ENOUGH_SEEDS ? "undecided" : agrees ? "agrees" : "differs";
}

/**
 * The median and interval in the one row of a summary that meets the conditions. N is 100 and the epochs 5000 unless
 * told.
 */
export function measured(summary: ColumnTable, where: Where): Measured | undefined {
  checkColumns(summary, STATISTICS);
  const [row] = rowsWhere(summary, { neurons: 100, epochs: [5000, null], ...where });
  if (!row) return undefined;
  const seeds = Number(row.seeds), value = Number(row.median);
  return seeds > 1 ? { value, low: Number(row.ci_low), high: Number(row.ci_high), seeds } : { value, seeds };
}

/** `1.59 [1.56, 1.61]`, with a third decimal where there is one. */
export function estimateText({ value, low, high }: Estimate): string {
  const text = (number: number): string => (Number(number.toFixed(3)) + 0).toFixed(3).replace(/0$/, "");
  return text(value) + (low === undefined || high === undefined ? "" : ` [${text(low)}, ${text(high)}]`);
}

/** A score that agrees if our interval overlaps the paper's, or comes within a scan's step of a bare number. */
export function about(claim: string, paper: Estimate, ours?: Measured): Score {
  const { low = paper.value - RESOLUTION, high = paper.value + RESOLUTION } = paper;
  const agrees = ours && (ours.low ?? ours.value) <= high + ROUNDING && (ours.high ?? ours.value) >= low - ROUNDING;
  return { claim, paper: estimateText(paper), ours, agrees };
}

/** A score that agrees if all of our interval lies under `bound`, which may itself be measured. */
export function below(claim: string, paper: string, ours?: Measured, bound?: Estimate): Score {
  if (!ours || !bound) return { claim, paper };
  return { claim, paper, ours, agrees: (ours.high ?? ours.value) < (bound.low ?? bound.value) - ROUNDING };
}

/** A score that agrees if all of our interval lies over `bound`, which may itself be measured. */
export function above(claim: string, paper: string, ours?: Measured, bound?: Estimate): Score {
  if (!ours || !bound) return { claim, paper };
  return { claim, paper, ours, agrees: (ours.low ?? ours.value) > (bound.high ?? bound.value) + ROUNDING };
}
