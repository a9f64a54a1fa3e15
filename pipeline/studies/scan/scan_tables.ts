// What is read off finished scans.

import { commonestStatus, type Status, STATUS_ADVICE, statusColumn } from "../../../stages/measure/control/status.ts";
import { groupRows, medianRows, pick } from "../../../stages/results/aggregate/aggregate.ts";
import { scanConditions } from "../../../stages/results/aggregate/conditions.ts";
import { coverageColumn } from "../../../stages/results/aggregate/coverage.ts";
import { GAMMA_COLUMNS, parametersOf, type Row, toRow } from "../../../stages/trial/row.ts";
import { patternCount, type Trial } from "../../../stages/trial/trial.ts";
import type { Caveat, JobResult, TrialResult } from "../../plan/study.ts";
import { type Verdict, verdictOf } from "../verdict.ts";
import { isLimit, type SearchName } from "./load_searches.ts";

const CAVEATS = new Map(
  Array.from(STATUS_ADVICE, ([status, { state, advice }]) => [status, { state: `scans ${state}`, advice }]),
);

/** How one load of a scan went, and the trial that decided it. */
export interface Decision {
  readonly result: TrialResult;
  readonly verdict: Verdict;
}

/** How each load of a scan went, from the lowest up. If a load was trained again in full, the second trial counts. */
function decisionsOf({ asked, trials }: JobResult): Decision[] {
  const byLoad = new Map(trials.map((result, k) => [asked[k].load, result]));
  return [...byLoad].sort(([a], [b]) => a - b).map(([, result]) => ({ result, verdict: verdictOf(result) }));
}

const isStored = ({ verdict }: Decision): boolean => verdict === "stored";

/** The most patterns per neuron that a scan stored: m / N, which its load only comes near if N is small. */
export function capacityOf(outcome: JobResult): number {
  const row = decisionsOf(outcome).findLast(isStored)?.result.rows[0], neurons = Number(row?.neurons);
  return row ? patternCount({ load: Number(row.load), neurons }) / neurons : 0;
}

/** The load that ended a scan, just above its capacity. Undefined if the scan ran out of loads. */
export function limitOf(outcome: JobResult): Decision | undefined {
  const decisions = decisionsOf(outcome), above = decisions.slice(decisions.findLastIndex(isStored) + 1);
  // A scan that never left the dip has failed all the same.
  return above.find(({ verdict }) => isLimit(verdict)) ?? (above.length === decisions.length ? above[0] : undefined);
}

function statusOf(outcome: JobResult): Status | null {
  if (outcome.trials.some(({ evidence }) => !evidence)) return null;
  if (decisionsOf(outcome).some(({ verdict }) => verdict === "trivial")) return "trivial";
  if (capacityOf(outcome) === 0) return "none";
  return limitOf(outcome) ? "measured" : "lower-bound";
}

/** The caveat of a scan whose status is not `measured`. */
export const scanCaveat = (outcome: JobResult): Caveat | undefined => CAVEATS.get(statusOf(outcome));

/** The columns of the table `scans` for these jobs. */
export function scanColumns(jobs: readonly Trial[]): string[] {
  return [...parametersOf(jobs, "load", "patterns"), "search", "capacity", "censored", statusColumn(jobs[0] ?? {})];
}

/** The columns of the table `capacity` for these jobs. */
export function capacityColumns(jobs: readonly Trial[]): string[] {
  const [job = {}] = jobs;
  return [...scanConditions(jobs), "capacity", "ci_low", "ci_high", "seeds", statusColumn(job), coverageColumn(job)];
}

/** A finished scan as a row of `scans`. */
export function scanRow(outcome: JobResult, search: SearchName): Row {
  const { job, asked: [first], trials } = outcome;
  return {
    ...pick(toRow({ ...job, stop_when_stored: first.stop_when_stored }), parametersOf([job], "load", "patterns")),
    ...pick(trials[0].rows[0], ["dataset", ...GAMMA_COLUMNS]),
    search,
    capacity: capacityOf(outcome),
    censored: !limitOf(outcome),
    [statusColumn(job)]: statusOf(outcome),
  };
}

/** The rows of those scans that finished. */
export function scanRows(outcomes: readonly JobResult[], searchOf: (job: Trial) => SearchName): Row[] {
  return outcomes.filter(({ finished }) => finished).map((done) => scanRow(done, searchOf(done.job)));
}

/** For each condition, the scans' median with its bootstrap interval, and their commonest status. */
export function capacityRows(scans: readonly Row[]): Row[] {
  const by = scanConditions(scans);
  return groupRows(scans, by).map((group) => (
    { ...medianRows(group, by, "capacity")[0], [statusColumn(group[0])]: commonestStatus(group) }
  ));
}

/** The rows of a scan's trials, without those of a load that was then trained again in full. */
export function decidingRows(trials: readonly Row[]): Row[] {
  return groupRows(trials, parametersOf(trials, "stop_when_stored")).flatMap((tries) => {
    const full = tries.filter(({ stop_when_stored }) => !stop_when_stored);
    return (full.length > 0 ? full : tries).map((row) => ({ ...row, stop_when_stored: null }));
  });
}
