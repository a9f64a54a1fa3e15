import { concatMap, type Observable } from "rxjs";
import { summaryTable } from "../../stages/aggregate/aggregate.ts";
import { toTable } from "../../stages/aggregate/tabulate.ts";
import { INDEX_COLUMNS, PARAMETER_COLUMNS, parametersBut, type Row } from "../../stages/row.ts";
import type { Trial } from "../../stages/trial.ts";
import { type PipelineSource, STANDARD_PIPELINE } from "../plan/pipeline.ts";
import type { RunOptions } from "../plan/run_options.ts";
import { rowsOf, type Study, type Tables } from "../plan/study.ts";
import type { TrialSet } from "../plan/trial_set.ts";
import { run } from "../run/run.ts";
import { jobsFor } from "./recorded_rate.ts";

const CONDITION = parametersBut("seed");

/** The columns in which the rows of one summary group agree. A learning curve has a group for each epoch. */
export function conditionColumns(rows: readonly Row[]): string[] {
  const sameTrial = (a: Row, b: Row): boolean => PARAMETER_COLUMNS.every((column) => a[column] === b[column]);
  const indices = INDEX_COLUMNS.filter((column) =>
    rows.some((row, k) => k > 0 && row[column] !== rows[k - 1][column] && sameTrial(row, rows[k - 1]))
  );
  return [...CONDITION, ...indices];
}

/** The tables of a sweep. */
export const SWEEP_TABLES: Tables = {
  tableNames: ["trials", "summary"],
  tables(outcomes) {
    const rows = rowsOf(outcomes);
    return { trials: toTable(rows), summary: summaryTable(rows, { by: conditionColumns(rows) }) };
  },
};

function sweepStudy(jobs: TrialSet): Study {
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
export function sweep(
  trials: Iterable<Trial>,
  pipeline: PipelineSource = STANDARD_PIPELINE,
  options: RunOptions = {},
): Observable<Row> {
  const study = sweepStudy(jobsFor(trials, options));
  return run(() => study, pipeline, options).pipe(concatMap((outcome) => outcome.trials.flat()));
}
