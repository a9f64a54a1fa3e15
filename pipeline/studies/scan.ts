// One seed's estimate of a capacity, which `capacity` and `optimize` both make.

import type { Observable } from "rxjs";
import { z } from "zod";
import { medianRows, pick } from "../../stages/aggregate/aggregate.ts";
import { checked, ParameterError } from "../../stages/parameter_error.ts";
import { oneOf, PARAMETERS } from "../../stages/parameters.ts";
import { STORED } from "../../stages/recall/recall.ts";
import { GAMMA_COLUMNS, parametersOf, type Row, toRow } from "../../stages/row.ts";
import { findRule } from "../../stages/rules/rules.ts";
import type { Rule } from "../../stages/train/rule.ts";
import { patternCount, type Trial } from "../../stages/trial.ts";
import { range } from "../plan/range.ts";
import { loadProblem } from "../plan/spec.ts";
import type { Outcome, RunTrial, Study } from "../plan/study.ts";
import type { TrialSet } from "../plan/trial_set.ts";
import { feedBack } from "../run/feed_back.ts";
import { LOAD_SEARCHES, SEARCH_NAMES, type SearchName } from "./load_searches.ts";

/** The loads of a scan. */
export interface ScanOptions {
  /** The first load. By default 0.2 for an infomorphic rule, above its finite-size dip, and 0.02 for the others. */
  readonly from?: number;
  /** 0.02 by default. */
  readonly step?: number;
  /** The last load, 10 by default: some patterns, such as all the same one, never fail. */
  readonly to?: number;
  /** `linear` tries every load, as the paper does, and `bisection` about ten. */
  readonly search?: SearchName;
}

/** The defaults of `ScanOptions`. A rule's own `scanFrom` comes before this `from`. */
export const SCAN_DEFAULTS = { from: 0.02, step: 0.02, to: 10 };

/** A scan's `load` among the settings of a run. `from` has a value for each rule. */
export const SCANNED_LOADS = z.object({ from: z.array(z.number()), step: z.number(), to: z.number() });

const MAX_STEPS = 100_000;

function conditionOf(scans: readonly object[]): string[] {
  return [...parametersOf(scans, "load", "patterns", "seed"), "search"];
}

/** The columns of the table `scans` for these jobs. */
export function scanColumns(jobs: readonly Trial[]): string[] {
  return [...parametersOf(jobs, "load", "patterns"), "search", "capacity", "censored"];
}

/** The same for the table `capacity`. */
export function capacityColumns(jobs: readonly Trial[]): string[] {
  return [...conditionOf(jobs), "capacity", "ci_low", "ci_high", "seeds"];
}

/** `ScanOptions` once a command has filled in its own default search. */
export type ChosenScans = ScanOptions & { readonly search: SearchName };

/** The `accuracy_cos` with which a trial ended. */
export function finalAccuracy(rows: readonly Row[]): number {
  const accuracy = rows.at(-1)?.accuracy_cos;
  if (typeof accuracy !== "number") {
    throw new Error("Cannot scan: the pipeline gives no accuracy_cos; add recall() to it");
  }
  return accuracy;
}

/** Whether a trial ended with its patterns stored. */
export function isStored(rows: readonly Row[]): boolean {
  return finalAccuracy(rows) >= STORED;
}

/** The load at which a scan of this rule starts by default. */
export function ownStart(name: string, rules?: readonly Rule[]): number {
  try {
    return findRule(name, rules).scanFrom ?? SCAN_DEFAULTS.from;
  } catch {
    // A pipeline that is a bare function keeps its rules to itself. For a module, `run` refuses the name.
    return SCAN_DEFAULTS.from;
  }
}

/** Loads that round to no pattern are skipped, and they end where a dataset does. */
function* possibleLoads({ neurons, dataset }: Trial, loads: readonly number[]): Generator<number> {
  for (const load of loads) {
    if (patternCount({ load, neurons }) === 0) continue;
    if (loadProblem({ load, neurons, dataset })) return;
    yield load;
  }
}

/** The loads that are open to a scan of each rule. It checks the options, and that a scan of each job can start. */
function planLoads(
  jobs: TrialSet,
  options: ScanOptions,
  rules?: readonly Rule[],
): { settings: z.output<typeof SCANNED_LOADS>; loadsOf(rule: string): readonly number[] } {
  const [step, to] = (["step", "to"] as const).map((name) =>
    checked(name, PARAMETERS.load, options[name] ?? SCAN_DEFAULTS[name])
  );
  const byStart = new Map<number, number[]>();
  function loadsOf(rule: string): number[] {
    const first = checked("from", PARAMETERS.load, options.from ?? ownStart(rule, rules));
    if (to < first) {
      throw new ParameterError("to", to, `the scan of ${rule} starts at ${first}, and cannot end below that`);
    }
    if ((to - first) / step >= MAX_STEPS) {
      throw new ParameterError("step", step, `a scan takes under ${MAX_STEPS} steps`);
    }
    const loads = byStart.get(first) ?? range(first, to, step);
    byStart.set(first, loads);
    return loads;
  }

  let sharedLoad: number | undefined;
  for (const job of jobs.trials) {
    if (job.load !== (sharedLoad ??= job.load)) {
      throw new ParameterError("load", job.load, "a scan chooses its own loads");
    }
    const loads = loadsOf(job.rule);
    if (possibleLoads(job, loads).next().done) {
      throw new ParameterError("from", loads[0], `${loadProblem({ ...job, load: loads[0] })}`);
    }
  }
  return { settings: { from: jobs.rules.map((rule) => loadsOf(rule)[0]), step, to }, loadsOf };
}

/** The rows of each trial that a scan makes. */
function scan(job: Trial, open: readonly number[], search: SearchName, runTrial: RunTrial): Observable<Row[]> {
  function* trials(): Generator<Trial, void, Row[][]> {
    const loads = LOAD_SEARCHES[search]([...possibleLoads(job, open)]);
    for (let next = loads.next(); !next.done;) {
      const [rows] = yield { ...job, load: next.value, stop_when_stored: true };
      next = loads.next(isStored(rows));
    }
  }
  return feedBack(trials, runTrial);
}

/** The highest load that a scan stored, which in either search is the last. */
export function capacityOf({ trials }: Outcome): number {
  return Number(trials.findLast(isStored)?.[0].load ?? 0);
}

/** A finished scan as a row of `scans`. */
export function scanRow(outcome: Outcome, search: SearchName): Row {
  const { job, trials } = outcome;
  return {
    ...pick(toRow({ ...job, stop_when_stored: true }), parametersOf([job], "load", "patterns")),
    ...pick(trials[0][0], ["dataset", ...GAMMA_COLUMNS]),
    search,
    capacity: capacityOf(outcome),
    censored: trials.every(isStored),
  };
}

/** The rows of those scans that finished. */
export function scanRows(outcomes: readonly Outcome[], searchOf: (job: Trial) => SearchName): Row[] {
  return outcomes.filter(({ finished }) => finished).map((done) => scanRow(done, searchOf(done.job)));
}

/** The scans' median with its bootstrap interval, for each condition. */
export function capacityRows(scans: readonly Row[]): Row[] {
  return medianRows(scans, conditionOf(scans), "capacity");
}

/** What the studies of scans share. `searchOf` may give some jobs another search than that of the options. */
export function planScans(
  jobs: TrialSet,
  options: ChosenScans,
  rules?: readonly Rule[],
  searchOf: (job: Trial) => SearchName = () => options.search,
): Pick<Study, "settings" | "perform"> {
  const search = checked("search", oneOf(SEARCH_NAMES), options.search);
  const { settings, loadsOf } = planLoads(jobs, options, rules);
  return {
    settings: { load: settings, search, stop_when_stored: [true] },
    perform: (job, runTrial) => scan(job, loadsOf(job.rule), searchOf(job), runTrial),
  };
}
