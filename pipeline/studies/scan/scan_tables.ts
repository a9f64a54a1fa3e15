// What is read off finished scans.

import {
  commonestStatus,
  type Status,
  STATUS_ADVICE,
  statusColumn,
  TRIVIAL_ADVICE_BY,
  trivialScanAdvice,
} from "../../../stages/measure/control/status.ts";
import { groupRows, medianRows, pick } from "../../../stages/results/aggregate/aggregate.ts";
import { scanConditions, standardColumn } from "../../../stages/results/aggregate/conditions.ts";
import { coverageColumn } from "../../../stages/results/aggregate/coverage.ts";
import { GAMMA_COLUMNS, parametersOf, type Row, toRow } from "../../../stages/trial/row.ts";
import { patternCount, type Trial } from "../../../stages/trial/trial.ts";
import type { Caveat, JobResult, TrialResult } from "../../plan/study.ts";
import { judgedColumn, type Standard } from "../standard.ts";
import { type Verdict, verdictOf } from "../verdict.ts";
import { isLimit, type SearchName } from "./load_searches.ts";

const CAVEATS = new Map(
  Array.from(STATUS_ADVICE, ([status, { state, advice }]) => [status, { state: `scans ${state}`, advice }]),
);

/** The caveat of a trivial scan, by what its network has learnt. */
const TRIVIAL_CAVEATS = new Map(
  Array.from(TRIVIAL_ADVICE_BY.keys(), (learnt) => [learnt, {
    state: `scans have the status trivial${learnt === "family" ? ", by generalisation" : ""}`,
    advice: trivialScanAdvice(learnt),
  }]),
);

/** How one load of a scan went, and the trial that decided it. */
interface Decision {
  readonly result: TrialResult;
  readonly verdict: Verdict;
}

/** How each load of a scan went, from the lowest up. If a load was trained again in full, the second trial counts. */
function decisionsOf({ asked, trials }: JobResult, standard?: Standard): Decision[] {
  const byLoad = new Map(trials.map((result, k) => [asked[k].load, result]));
  return [...byLoad].sort(([a], [b]) => a - b).map(([, result]) => ({ result, verdict: verdictOf(result, standard) }));
}

const isStored = ({ verdict }: Decision): boolean => verdict === "stored";

/** The most patterns per neuron that a scan stored: m / N, which its load only comes near if N is small. */
export function capacityOf(outcome: JobResult, standard?: Standard): number {
  const row = decisionsOf(outcome, standard).findLast(isStored)?.result.rows[0], neurons = Number(row?.neurons);
  return row ? patternCount({ load: Number(row.load), neurons }) / neurons : 0;
}

/** The load that ended a scan, just above its capacity. Undefined if the scan ran out of loads. */
export function limitOf(outcome: JobResult, standard?: Standard): Decision | undefined {
  const decisions = decisionsOf(outcome, standard), above = decisions.slice(decisions.findLastIndex(isStored) + 1);
  // A scan that never left the dip has failed all the same.
  return above.find(({ verdict }) => isLimit(verdict)) ?? (above.length === decisions.length ? above[0] : undefined);
}

function statusOf(outcome: JobResult, standard?: Standard): Status | null {
  if (outcome.trials.some(({ evidence }) => !evidence)) return null;
  if (decisionsOf(outcome, standard).some(({ verdict }) => verdict === "trivial")) return "trivial";
  if (capacityOf(outcome, standard) === 0) return "none";
  return limitOf(outcome, standard) ? "measured" : "lower-bound";
}

/** The caveat of a scan whose status is not `measured`. A trivial one's says what was learnt at its first such load. */
export function scanCaveat(outcome: JobResult, standard?: Standard): Caveat | undefined {
  const status = statusOf(outcome, standard);
  if (status !== "trivial") return CAVEATS.get(status);
  const { result } = decisionsOf(outcome, standard).find(({ verdict }) => verdict === "trivial") ?? {};
  return TRIVIAL_CAVEATS.get(result?.evidence?.control?.learnt);
}

/** The columns of the table `scans` for these jobs. */
export function scanColumns(jobs: readonly Trial[], standard?: Standard): string[] {
  const [job = {}] = jobs, results = ["capacity", "censored", statusColumn(job)];
  return [...parametersOf(jobs, "load", "patterns"), "search", ...standard ? [standardColumn(job)] : [], ...results];
}

/** The columns of the table `capacity` for these jobs. */
export function capacityColumns(jobs: readonly Trial[], standard?: Standard): string[] {
  const [job = {}] = jobs, results = ["capacity", "ci_low", "ci_high", "seeds", statusColumn(job), coverageColumn(job)];
  return [...scanConditions(jobs), ...standard ? [standardColumn(job)] : [], ...results];
}

/** A finished scan as a row of `scans`. */
export function scanRow(outcome: JobResult, search: SearchName, standard?: Standard): Row {
  const { job, asked: [first], trials } = outcome;
  return {
    ...pick(toRow({ ...job, stop_when_stored: first.stop_when_stored }), parametersOf([job], "load", "patterns")),
    ...pick(trials[0].rows[0], ["dataset", ...GAMMA_COLUMNS]),
    search,
    ...standard && { [standardColumn(job)]: `${judgedColumn(job, standard)} >= ${standard.atLeast}` },
    capacity: capacityOf(outcome, standard),
    censored: !limitOf(outcome, standard),
    [statusColumn(job)]: statusOf(outcome, standard),
  };
}

/** The rows of those scans that finished. */
export function scanRows(
  outcomes: readonly JobResult[],
  searchOf: (job: Trial) => SearchName,
  standard?: Standard,
): Row[] {
  return outcomes.filter(({ finished }) => finished).map((done) => scanRow(done, searchOf(done.job), standard));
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
