import { filter, from, type Observable, of, tap, throwIfEmpty } from "rxjs";
import type { Trial } from "../../stages/trial/trial.ts";
import type { JobResult, Study, TrialResult } from "../plan/study.ts";
import { performJobs, STOPPED, type TrialSource } from "./perform_jobs.ts";

/** The results of a study's jobs, as far as `find` has their trials. Nothing is computed. */
export function replay(study: Study, find: (trial: Trial) => Promise<TrialResult | undefined>): Observable<JobResult> {
  const resultOf: TrialSource["resultOf"] = (trial, { onTraining }) =>
    from(find(trial)).pipe(
      filter((found) => found !== undefined),
      throwIfEmpty(() => STOPPED),
      tap(({ training }) => training?.forEach((row) => onTraining?.(row))),
    );
  return performJobs(study, { concurrency$: of(1), resultOf, goesOn: () => true });
}
