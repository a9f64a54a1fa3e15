// The three ways in which a measurement is held against the paper. `SCORING` says them to the reader.

import type { ColumnTable } from "arquero";
import { FAIR_COVERAGE } from "../../stages/results/aggregate/coverage.ts";
import { medianCoverage, STATISTICS } from "../../stages/results/aggregate/summarize.ts";
import { type Estimate, estimateText } from "../../stages/results/display/estimate_text.ts";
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
  /** Why it differs at the kept scale, in sentences, if that is known. */
  readonly cause?: string;
  /** Whether it is the paper's main result, with which the page opens. */
  readonly isMain?: boolean;
  /** Whether the value is not in the paper, but only in its authors' notebooks. Such a line is listed apart. */
  readonly isFromNotebooks?: boolean;
}

/** The step of the paper's scans, and so how exact a capacity can be. */
const RESOLUTION = 0.02;

/** Keeps a comparison of decimals from turning on how they round. */
const ROUNDING = 1e-9;

/** The paragraph that tells a report's reader how the verdicts are reached. */
export const SCORING: string = "Ours is the median over the seeds, with its 95% bootstrap interval. " +
  "That interval agrees with one of the paper's if the two overlap, " +
  `with a bare number if it comes within ${RESOLUTION} of that, which is the step of a scan, ` +
  "and with an ordering if all of it lies on the right side. " +
  `A line is undecided if its seeds are so few that the interval covers less than ${100 * FAIR_COVERAGE}%.`;

/** Whether a score agrees with the paper, or why that cannot be told. */
export type Agreement = "agrees" | "differs" | "undecided" | "not measured";

/** Whether the interval of a median of so many seeds is too weak for a verdict. */
const coversTooLittle = (seeds: number): boolean => medianCoverage(seeds) < FAIR_COVERAGE;

/** Whether a score agrees with the paper. It is undecided if its interval covers too little. */
export function agreementOf({ ours, agrees }: Score): Agreement {
  if (!ours || agrees === undefined) return "not measured";
  return coversTooLittle(ours.seeds) ? "undecided" : agrees ? "agrees" : "differs";
}

/** Why a score differs from the paper, if it does. */
export function causeFor(score: Score): string | undefined {
  return agreementOf(score) === "differs" ? score.cause ?? "No cause is known." : undefined;
}

/**
 * The median and interval in the one row of a summary that meets the conditions. N is 100 and the epochs 5000 unless
 * told.
 */
export function measured(summary: ColumnTable, where: Where): Measured | undefined {
  if (summary.numCols() === 0) return undefined;
  checkColumns(summary, STATISTICS);
  const [row] = rowsWhere(summary, { neurons: 100, epochs: [5000, null], ...where });
  if (!row) return undefined;
  const seeds = Number(row.seeds), value = Number(row.median);
  return seeds > 1 ? { value, low: Number(row.ci_low), high: Number(row.ci_high), seeds } : { value, seeds };
}

/** Of two estimates' numbers of seeds, the smaller, unless only the larger one's interval covers too little. */
function weakerSeeds({ seeds }: Measured, { seeds: other = seeds }: Partial<Measured>): number {
  const both = [Math.min(seeds, other), Math.max(seeds, other)];
  return both.find(coversTooLittle) ?? both[0];
}

/** One estimate less another. Its interval has every difference between theirs, so it is wider than it need be. */
export function less(first?: Measured, second?: Measured): Measured | undefined {
  if (!first || !second) return undefined;
  const ends = first.low === undefined && second.low === undefined ? {} : {
    low: (first.low ?? first.value) - (second.high ?? second.value),
    high: (first.high ?? first.value) - (second.low ?? second.value),
  };
  return { value: first.value - second.value, ...ends, seeds: weakerSeeds(first, second) };
}

const ranked = (all: readonly (Measured | undefined)[]): Measured[] =>
  all.every((one) => one !== undefined) ? all.toSorted((a, b) => a.value - b.value) : [];

/** The estimate with the lowest value, if all were measured. */
export const lowest = (all: readonly (Measured | undefined)[]): Measured | undefined => ranked(all).at(0);

/** The estimate with the highest value, if all were measured. */
export const highest = (all: readonly (Measured | undefined)[]): Measured | undefined => ranked(all).at(-1);

/** A score that agrees if our interval overlaps the paper's, or comes within a scan's step of a bare number. */
export function about(claim: string, paper: Estimate, ours?: Measured): Score {
  const { low = paper.value - RESOLUTION, high = paper.value + RESOLUTION } = paper;
  const agrees = ours && (ours.low ?? ours.value) <= high + ROUNDING && (ours.high ?? ours.value) >= low - ROUNDING;
  return { claim, paper: estimateText(paper), ours, agrees };
}

/** A score that agrees if all of our interval lies under `bound`, which may itself be measured. */
export function below(claim: string, paper: string, ours?: Measured, bound?: Estimate): Score {
  if (!ours || !bound) return { claim, paper };
  const agrees = (ours.high ?? ours.value) < (bound.low ?? bound.value) - ROUNDING;
  return { claim, paper, ours: { ...ours, seeds: weakerSeeds(ours, bound) }, agrees };
}

/** A score that agrees if all of our interval lies over `bound`, which may itself be measured. */
export function above(claim: string, paper: string, ours?: Measured, bound?: Estimate): Score {
  if (!ours || !bound) return { claim, paper };
  const agrees = (ours.low ?? ours.value) > (bound.high ?? bound.value) + ROUNDING;
  return { claim, paper, ours: { ...ours, seeds: weakerSeeds(ours, bound) }, agrees };
}
