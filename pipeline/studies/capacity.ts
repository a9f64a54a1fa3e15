import { filter, map, type Observable } from "rxjs";
import type { Rule } from "../../stages/learn/rule.ts";
import { toTable } from "../../stages/results/aggregate/tabulate.ts";
import type { Row } from "../../stages/trial/row.ts";
import type { Trial } from "../../stages/trial/trial.ts";
import { type LoadedPipeline, type PipelineSource, STANDARD_PIPELINE } from "../plan/pipeline.ts";
import type { RunOptions } from "../plan/run_options.ts";
import { rowsOf, type Study, type Tables } from "../plan/study.ts";
import { declaredBy, type TrialSet } from "../plan/trial_set.ts";
import { run } from "../run/run.ts";
import { jobsFor } from "./recorded_rate.ts";
import type { SearchName } from "./scan/load_searches.ts";
import { type ChosenScans, planScans, type ScanOptions } from "./scan/scan.ts";
import { capacityColumns, capacityRows, scanCaveat, scanColumns, scanRow, scanRows } from "./scan/scan_tables.ts";

/** The tables of `capacity`. */
export const CAPACITY_TABLE_NAMES: readonly string[] = ["trials", "scans", "capacity"];

/** How `capacity` makes its tables from scans that all used this search. */
export function capacityTables(search: SearchName): Tables {
  return {
    tableNames: CAPACITY_TABLE_NAMES,
    caveatOf: scanCaveat,
    tables(outcomes) {
      const rows = scanRows(outcomes, () => search), jobs = outcomes.map(({ job }) => job);
      return {
        capacity: toTable(capacityRows(rows), capacityColumns(jobs)),
        scans: toTable(rows, scanColumns(jobs)),
        trials: toTable(rowsOf(outcomes)),
      };
    },
  };
}

/** The study of `capacity`. */
export function capacityStudy(jobs: TrialSet, options: ChosenScans, rules?: readonly Rule[]): Study {
  return { command: "capacity", jobs, ...planScans(jobs, options, rules), ...capacityTables(options.search) };
}

/**
 * For each trial, raises the load until recall fails, and emits a row whose `capacity` is the last load that was
 * stored. Quote that only if the row's `status` is `measured`, and not `trivial`, `none` or `lower-bound`. With `out`,
 * it saves `capacity`, `scans`, `trials` and `run.json`.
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
export function capacity<T extends Trial = Trial>(
  trials: Iterable<T>,
  pipeline: PipelineSource<T> = STANDARD_PIPELINE,
  options: RunOptions & ScanOptions = {},
): Observable<Row> {
  const { search = "linear" } = options;
  const plan = (loaded: LoadedPipeline): Study =>
    capacityStudy(declaredBy(loaded, jobsFor(trials, options)), { ...options, search }, loaded.rules);
  return run(plan, pipeline, options).pipe(
    filter(({ finished }) => finished),
    map((outcome) => scanRow(outcome, search)),
  );
}
