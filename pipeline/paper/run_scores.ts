import { isOff } from "../../stages/learn/parameter_table.ts";
import { statusIn } from "../../stages/measure/control/status.ts";
import { standardColumn } from "../../stages/results/aggregate/conditions.ts";
import { type Html, html } from "../../stages/results/display/html.ts";
import { furtherValues } from "../../stages/trial/declared.ts";
import { DEFAULT_SPEC, PARAMETER_NAMES } from "../../stages/trial/parameters.ts";
import type { Row } from "../../stages/trial/row.ts";
import type { Reference } from "../report/reference.ts";
import { PAPER_CAPACITIES } from "./experiments/paper.ts";
import { about, type Score } from "./score.ts";
import { scorecardSection } from "./scorecard.ts";

const OF_A_SCAN = ["rule", "load", "seed", "stop_when_stored"];

/** Whether a scan's patterns and parameters are the paper's. */
function isAsInPaper(row: Row): boolean {
  return row.dataset === "random" && !(standardColumn(row) in row) &&
    Object.entries(furtherValues(row)).every(([name, value]) => isOff(name, value)) &&
    PARAMETER_NAMES.every((name) => OF_A_SCAN.includes(name) || row[name] === DEFAULT_SPEC[name]);
}

/** A score for each row of a run's `capacity` table for which the paper has a value. */
function capacityScores(capacities: readonly Row[]): Score[] {
  const isCapacity = (row: Row): boolean => statusIn(row) !== "trivial" && statusIn(row) !== "lower-bound";
  return capacities.filter(isAsInPaper).filter(isCapacity).flatMap(({ rule, capacity, ci_low, ci_high, seeds }) => {
    const paper = PAPER_CAPACITIES.get(`${rule}`);
    const ours = { value: Number(capacity), low: Number(ci_low), high: Number(ci_high), seeds: Number(seeds) };
    return paper ? about(`Capacity of ${rule}`, paper, ours) : [];
  });
}

/** The scorecard of a run's capacities, which says so if it has only some of them. */
function scorecardOf(capacities: readonly Row[]): Html {
  const scores = capacityScores(capacities), left = capacities.length - scores.length;
  const extent =
    html`<p>It covers ${scores.length} of the run's ${capacities.length} capacities. The paper has values only for
    its own rules and parameters, at N = ${DEFAULT_SPEC.neurons}, and a capacity that is trivial or a lower bound is not held
    against them.</p>`;
  return scorecardSection([{ name: "capacity", scores }], html`<h2>Scorecard</h2>${left > 0 ? extent : ""}`);
}

/** The paper, for the report of any run. */
export const PAPER: Reference = {
  capacitiesFor: (scans) => scans.every(isAsInPaper) ? PAPER_CAPACITIES : undefined,
  scorecard: scorecardOf,
};
