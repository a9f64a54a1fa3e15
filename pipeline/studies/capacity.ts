import { filter, map, type Observable } from "rxjs";
import { toTable } from "../../stages/aggregate/tabulate.ts";
import type { Row } from "../../stages/row.ts";
import type { Trial } from "../../stages/trial.ts";
import { type LoadedPipeline, type PipelineSource, STANDARD_PIPELINE } from "../plan/pipeline.ts";
import type { RunOptions } from "../plan/run_options.ts";
import { rowsOf, type Study, type Tables } from "../plan/study.ts";
import { declaredBy } from "../plan/trial_set.ts";
import { run } from "../run/run.ts";
import type { SearchName } from "./load_searches.ts";
import { jobsFor } from "./recorded_rate.ts";
import {
  capacityColumns,
  capacityRows,
  type ChosenScans,
  planScans,
  scanColumns,
  type ScanOptions,
  scanRow,
  scanRows,
} from "./scan.ts";

/** The tables of scans by one search. */
export function capacityTables(search: SearchName): Tables {
  return {
    tableNames: ["trials", "scans", "capacity"],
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

function capacityStudy(trials: Iterable<Trial>, options: ChosenScans & RunOptions, loaded: LoadedPipeline): Study {
  const jobs = declaredBy(loaded, jobsFor(trials, options));
  return { command: "capacity", jobs, ...planScans(jobs, options, loaded.rules), ...capacityTables(options.search) };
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
export function capacity<T extends Trial = Trial>(
  trials: Iterable<T>,
  pipeline: PipelineSource<T> = STANDARD_PIPELINE,
  options: RunOptions & ScanOptions = {},
): Observable<Row> {
  const { search = "linear" } = options;
  return run((loaded) => capacityStudy(trials, { ...options, search }, loaded), pipeline, options).pipe(
    filter(({ finished }) => finished),
    map((outcome) => scanRow(outcome, search)),
  );
}
