import { join } from "node:path";
import { concatMap, defer, from, map, type Observable, toArray } from "rxjs";
import type { RunOptions } from "../plan/run_options.ts";
import { checkPageVacant } from "../report/page.ts";
import type { RunEvent } from "../run/observe.ts";
import type { Experiment } from "./experiment.ts";
import { checkVacant, saveTables } from "./experiment_folder.ts";
import { labAt } from "./lab.ts";
import { checkScorecardVacant, reportExperiments } from "./paper_report.ts";
import type { ScaleName } from "./scale.ts";
import type { Score } from "./score.ts";

/** Where `reproduce` writes, and at which scale it runs. */
interface ReproduceOptions extends Pick<RunOptions, "workers" | "redis"> {
  readonly out: string;
  readonly scale: ScaleName;
  /** Told each event of each of an experiment's runs. */
  watch(experiment: Experiment, event: RunEvent): void;
}

/**
 * Does the experiments in turn, and emits each with its scores once its tables, its figures and the report are saved.
 * The runs are kept under `runs/`, so that whatever ends the stream, the next one does only what is missing.
 */
export function reproduce(
  experiments: readonly Experiment[],
  { out, scale, watch, ...options }: ReproduceOptions,
): Observable<{ experiment: Experiment; scores: readonly Score[] }> {
  return defer(() => {
    checkPageVacant(out);
    checkScorecardVacant(out);
    for (const experiment of experiments) checkVacant(out, experiment, scale);
    return experiments;
  }).pipe(concatMap((experiment) => {
    const lab = labAt(scale, join(out, "runs"), options, (event) => watch(experiment, event));
    return from(Object.entries(experiment.tables(lab))).pipe(
      concatMap(([name, table$]) => table$.pipe(map((table) => ({ name, table })))),
      toArray(),
      concatMap(async (tables) => {
        saveTables(out, experiment, scale, tables);
        const findings = await reportExperiments(out, [experiment]);
        return { experiment, scores: findings.find((found) => found.experiment === experiment)?.scores ?? [] };
      }),
    );
  }));
}
