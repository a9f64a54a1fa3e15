import { concatMap, filter, from, map, type Observable, takeWhile } from "rxjs";
import { pick, summaryRows } from "../stages/aggregate/aggregate.ts";
import { toTable } from "../stages/aggregate/tabulate.ts";
import { checked, ParameterError } from "../stages/parameter_error.ts";
import { PARAMETERS } from "../stages/parameters.ts";
import { STORED } from "../stages/recall/recall.ts";
import { PARAMETER_COLUMNS, type Row, toRow } from "../stages/row.ts";
import type { Rule } from "../stages/train/rule.ts";
import { findRule } from "../stages/train/rules.ts";
import { patternCount, type Trial } from "../stages/trial.ts";
import { type PipelineSource, STANDARD_PIPELINE } from "./pipeline.ts";
import { range } from "./range.ts";
import { run } from "./run.ts";
import type { RunOptions } from "./run_options.ts";
import { loadProblem } from "./spec.ts";
import { type Outcome, rowsOf, type Study } from "./study.ts";
import { trialSet } from "./trial_set.ts";

/** The loads of a scan. */
export interface ScanOptions {
  /** The first load. By default 0.2 for an infomorphic rule, above its finite-size dip, and 0.02 for the others. */
  readonly from?: number;
  /** 0.02 by default. */
  readonly step?: number;
  /** The last load, 10 by default: some patterns, such as all the same one, never fail. */
  readonly to?: number;
}

/** The defaults of `ScanOptions`. A rule's own `scanFrom` comes before this `from`. */
export const SCAN_DEFAULTS = { from: 0.02, step: 0.02, to: 10 };

const MAX_STEPS = 100_000;

const SCAN_COLUMNS = PARAMETER_COLUMNS.filter((column) => column !== "load" && column !== "patterns");
const CONDITION = SCAN_COLUMNS.filter((column) => column !== "seed");
const CAPACITY_COLUMNS = [...CONDITION, "capacity", "ci_low", "ci_high", "seeds"];

function isStored(rows: readonly Row[]): boolean {
  const accuracy = rows.at(-1)?.accuracy_cos;
  if (typeof accuracy !== "number") {
    throw new Error("Cannot scan: the pipeline gives no accuracy_cos; add recall() to it");
  }
  return accuracy >= STORED;
}

function ownStart(name: string, rules?: readonly Rule[]): number {
  try {
    return findRule(name, rules).scanFrom ?? SCAN_DEFAULTS.from;
  } catch {
    // A pipeline that is a bare function keeps its rules to itself. For a module, `run` refuses the name.
    return SCAN_DEFAULTS.from;
  }
}

/** The trials of one scan. Loads that round to no pattern are skipped, and it ends where a dataset does. */
function* scanTrials(job: Trial, loads: readonly number[]): Generator<Trial> {
  for (const load of loads) {
    const trial = { ...job, load, stop_when_stored: true };
    if (patternCount(trial) === 0) continue;
    if (loadProblem(trial)) return;
    yield trial;
  }
}

function scanRow({ job, trials }: Outcome): Row {
  const stored = trials.filter(isStored);
  return {
    ...pick(toRow({ ...job, stop_when_stored: true }), SCAN_COLUMNS),
    capacity: stored.at(-1)?.[0].load ?? 0,
    censored: stored.length === trials.length,
  };
}

/** The scans' median with its bootstrap interval, for each condition. */
export function capacityRows(scans: readonly Row[]): Row[] {
  return summaryRows(scans, { by: CONDITION, metrics: ["capacity"] })
    .map((row) => pick({ ...row, capacity: row.median }, CAPACITY_COLUMNS));
}

function capacityStudy(trials: Iterable<Trial>, options: ScanOptions, rules?: readonly Rule[]): Study {
  const jobs = trialSet(trials);
  const [step, to] = (["step", "to"] as const).map((name) =>
    checked(name, PARAMETERS.load, options[name] ?? SCAN_DEFAULTS[name])
  );
  const loads = Object.fromEntries(jobs.rules.map((rule) => {
    const first = checked("from", PARAMETERS.load, options.from ?? ownStart(rule, rules));
    if (to < first) {
      throw new ParameterError("to", to, `the scan of ${rule} starts at ${first}, and cannot end below that`);
    }
    if ((to - first) / step >= MAX_STEPS) {
      throw new ParameterError("step", step, `a scan takes under ${MAX_STEPS} steps`);
    }
    return [rule, range(first, to, step)];
  }));

  let sharedLoad: number | undefined;
  for (const job of jobs.trials) {
    if (job.load !== (sharedLoad ??= job.load)) {
      throw new ParameterError("load", job.load, "a scan chooses its own loads");
    }
    const [first] = loads[job.rule];
    if (scanTrials(job, loads[job.rule]).next().done) {
      throw new ParameterError("from", first, `${loadProblem({ ...job, load: first })}`);
    }
  }

  return {
    command: "capacity",
    jobs,
    settings: { load: { from: jobs.rules.map((rule) => loads[rule][0]), step, to }, stop_when_stored: [true] },
    tableNames: ["capacity", "scans", "trials"],
    perform: (job, runTrial) =>
      from(scanTrials(job, loads[job.rule])).pipe(concatMap(runTrial), takeWhile((rows) => isStored(rows), true)),
    tables(outcomes) {
      const scans = outcomes.filter(({ finished }) => finished).map(scanRow);
      return {
        capacity: toTable(capacityRows(scans), CAPACITY_COLUMNS),
        scans: toTable(scans, [...SCAN_COLUMNS, "capacity", "censored"]),
        trials: toTable(rowsOf(outcomes)),
      };
    },
  };
}

/**
 * For each trial, raises the load until recall first fails, and emits a row whose `capacity` is the load before that.
 * Every training stops as soon as it has stored its patterns. A scan that runs out of loads or patterns without failing
 * is `censored`: its capacity is a lower bound. With `out`, it saves `capacity`, `scans`, `trials` and `run.json`.
 *
 * ```ts
 * import { ok } from "node:assert/strict";
 * import { lastValueFrom } from "rxjs";
 * import { aggregate, grid, seeds } from "hopflow";
 *
 * const scans$ = capacity(grid({ rule: "hebbian", seed: seeds(9) }));
 * const median = (await lastValueFrom(scans$.pipe(aggregate({ by: ["rule"] })))).get("median");
 * ok(0.1 < median && median < 0.2);
 * ```
 */
export function capacity(
  trials: Iterable<Trial>,
  pipeline: PipelineSource = STANDARD_PIPELINE,
  options: RunOptions & ScanOptions = {},
): Observable<Row> {
  return run((rules) => capacityStudy(trials, options, rules), pipeline, options).pipe(
    filter(({ finished }) => finished),
    map(scanRow),
  );
}
