import { concatMap, type Observable } from "rxjs";
import { summaryTable } from "../../stages/results/aggregate/aggregate.ts";
import { conditionColumns, toldApart } from "../../stages/results/aggregate/conditions.ts";
import { toTable } from "../../stages/results/aggregate/tabulate.ts";
import type { Row } from "../../stages/trial/row.ts";
import type { Trial } from "../../stages/trial/trial.ts";
import { type PipelineSource, STANDARD_PIPELINE } from "../plan/pipeline.ts";
import type { RunOptions } from "../plan/run_options.ts";
import { type Caveat, type JobResult, rowsOf, type Study, type Tables } from "../plan/study.ts";
import { declaredBy, type TrialSet } from "../plan/trial_set.ts";
import { run } from "../run/run.ts";
import { jobsFor } from "./recorded_rate.ts";
import { passesControl } from "./verdict.ts";

/** The caveat of a trial whose control passes. */
export const TRIVIAL_TRIAL: Caveat = {
  state: "trials are trivial",
  advice: "Recall passed on patterns that were never stored (accuracy_unseen), so their own do not count as stored. " +
    "Try patterns that differ more, or --flips.",
};

/** The rows of these jobs that a summary may pool. It warns of the rows that it leaves out. */
export function rowsToPool(outcomes: readonly JobResult[], warn: (message: string) => void): Row[] {
  return toldApart(outcomes.flatMap(({ trials }) => trials.map(({ rows }) => rows)), warn);
}

/** The caveat of a sweep's job: that it is trivial, if its control passes. */
export function sweepCaveat({ trials }: JobResult): Caveat | undefined {
  return trials.some(passesControl) ? TRIVIAL_TRIAL : undefined;
}

/** The tables of a sweep. */
export const SWEEP_TABLES: Tables = {
  tableNames: ["trials", "summary"],
  caveatOf: sweepCaveat,
  tables(outcomes, warn) {
    const rows = rowsOf(outcomes);
    return { trials: toTable(rows), summary: summaryTable(rowsToPool(outcomes, warn), { by: conditionColumns(rows) }) };
  },
};

/** The study of `sweep`. */
export function sweepStudy(jobs: TrialSet): Study {
  return { command: "sweep", jobs, perform: (trial, runTrial) => runTrial(trial), ...SWEEP_TABLES };
}

/**
 * Runs each trial through a pipeline, and emits the rows in the order of the trials. A module runs in Web Workers, and
 * a function in this thread; the rows are the same to the bit. With `out`, it saves `trials`, `summary` and `run.json`.
 *
 * ```ts
 * import { deepEqual } from "node:assert/strict";
 * import { lastValueFrom, toArray } from "rxjs";
 * import { grid } from "hopflow";
 *
 * const rows = await lastValueFrom(sweep(grid({ rule: "hebbian", load: [0.05, 0.5] })).pipe(toArray()));
 * deepEqual(rows.map((row) => row.accuracy_cos === 1), [true, false]);
 * ```
 */
export function sweep<T extends Trial = Trial>(
  trials: Iterable<T>,
  pipeline: PipelineSource<T> = STANDARD_PIPELINE,
  options: RunOptions = {},
): Observable<Row> {
  const jobs = jobsFor(trials, options);
  return run((loaded) => sweepStudy(declaredBy(loaded, jobs)), pipeline, options).pipe(
    concatMap((outcome) => rowsOf([outcome])),
  );
}
