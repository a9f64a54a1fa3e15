import type { Observable } from "rxjs";
import { TRIVIAL_ADVICE } from "../../stages/measure/control/status.ts";
import { summaryTable } from "../../stages/results/aggregate/aggregate.ts";
import { conditionColumns, toldApart } from "../../stages/results/aggregate/conditions.ts";
import { toTable } from "../../stages/results/aggregate/tabulate.ts";
import type { Row } from "../../stages/trial/row.ts";
import type { Trial } from "../../stages/trial/trial.ts";
import { type PipelineSource, STANDARD_PIPELINE } from "../plan/pipeline.ts";
import type { RunOptions } from "../plan/run_options.ts";
import { type Caveat, type JobResult, rowsOf, type Study, type StudyKind } from "../plan/study.ts";
import { declaredBy, type TrialSet } from "../plan/trial_set.ts";
import { run } from "../run/run.ts";
import { jobsFor } from "./recorded_rate.ts";
import { passesControl } from "./verdict.ts";

/** The caveat of a trial whose control passes. */
export const TRIVIAL_TRIAL: Caveat = {
  state: "trials are trivial",
  advice: "Recall passed on patterns that were never stored (accuracy_unseen), so their own do not count as stored. " +
    TRIVIAL_ADVICE,
};

/** The caveat for a command that leaves the cues to the user. */
const TRIVIAL_WITH_FLIPS: Caveat = { ...TRIVIAL_TRIAL, advice: `${TRIVIAL_TRIAL.advice} --flips makes a harder test.` };

/** The rows of these jobs that a summary may pool. It warns of the rows that it leaves out. */
export function rowsToPool(outcomes: readonly JobResult[], warn: (message: string) => void): Row[] {
  return toldApart(outcomes.flatMap(({ trials }) => trials.map(({ rows }) => rows)), warn);
}

/** The command `sweep`. */
export const SWEEP: StudyKind = {
  command: "sweep",
  unit: "trials",
  tableNames: ["trials", "summary"],
  fromSettings: (jobs) => sweepStudy(jobs),
};

/** The study of `sweep`, in which each job is one trial. `trivial` is the caveat if its control passes. */
export function sweepStudy(jobs: TrialSet, trivial: Caveat = TRIVIAL_WITH_FLIPS): Study {
  return {
    ...SWEEP,
    jobs,
    perform: (trial, runTrial) => runTrial(trial),
    emitted: (outcome) => rowsOf([outcome]),
    caveatOf: ({ trials }) => trials.flatMap(passesControl).includes(true) ? trivial : undefined,
    tables(outcomes, warn) {
      const rows = rowsOf(outcomes);
      return {
        trials: toTable(rows),
        summary: summaryTable(rowsToPool(outcomes, warn), { by: conditionColumns(rows) }),
      };
    },
  };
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
  return run((loaded) => sweepStudy(declaredBy(loaded, jobs)), pipeline, options);
}
