import { PARAMETER_NAMES, PARAMETERS } from "../../stages/parameters.ts";
import type { Estimate } from "../../stages/plot/intervals.ts";
import type { Row } from "../../stages/row.ts";
import { PAPER_CAPACITIES } from "../experiments/paper.ts";
import { about, type Score } from "../reproduce/score.ts";

const OF_A_SCAN = ["rule", "load", "seed", "stop_when_stored"];

/** Whether a scan's patterns and parameters are the paper's. */
function isAsInPaper(row: Row): boolean {
  return row.dataset === "random" &&
    PARAMETER_NAMES.every((name) => OF_A_SCAN.includes(name) || row[name] === PARAMETERS[name].parse(undefined));
}

/** The paper's capacities, if all these scans can be held against them. */
export function paperCapacitiesOf(scans: readonly Row[]): ReadonlyMap<string, Estimate> | undefined {
  return scans.every(isAsInPaper) ? PAPER_CAPACITIES : undefined;
}

/** A score for each row of a run's `capacity` table for which the paper has a value. */
export function capacityScores(capacities: readonly Row[]): Score[] {
  return capacities.filter(isAsInPaper).flatMap(({ rule, capacity, ci_low, ci_high, seeds }) => {
    const paper = PAPER_CAPACITIES.get(`${rule}`);
    const ours = { value: Number(capacity), low: Number(ci_low), high: Number(ci_high), seeds: Number(seeds) };
    return paper ? about(`Capacity of ${rule}`, paper, ours) : [];
  });
}
