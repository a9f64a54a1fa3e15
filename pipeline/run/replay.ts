import { catchError, defer, EMPTY, from, map, type Observable, of, tap, toArray } from "rxjs";
import type { Trial } from "../../stages/trial/trial.ts";
import type { JobResult, RunTrial, Study, TrialResult } from "../plan/study.ts";
import { feedBack } from "./feed_back.ts";
import { mergeLazily } from "./merge_lazily.ts";

const MISSING = new Error("It is still to be done");

/** The outcomes of a study as far as `find` has its trials. Nothing is computed. */
export function replay(study: Study, find: (trial: Trial) => Promise<TrialResult | undefined>): Observable<JobResult> {
  let isWhole = true, started = 0;
  const found = (trial: Trial): Observable<TrialResult> =>
    from(find(trial)).pipe(map((result) => {
      if (!result) throw MISSING;
      return result;
    }));

  function replayJob(job: Trial): Observable<JobResult> {
    const asked: Trial[] = [], results: TrialResult[] = [];
    let finished = true;
    const runTrial: RunTrial = (trial) => {
      asked.push(trial);
      return found(trial).pipe(tap((result) => results.push(result)));
    };
    return defer(() => study.perform(job, runTrial)).pipe(
      catchError(() => {
        finished = isWhole = false;
        return EMPTY;
      }),
      toArray(),
      map((trials) => {
        const training = results.flatMap(({ training }) => training ?? []);
        return { index: started++, job, trials, asked, training, reused: trials.length, finished };
      }),
    );
  }

  const replayAll = (jobs: Iterable<Trial>): Observable<JobResult> => mergeLazily(jobs, of(1), replayJob);
  return study.adaptive ? feedBack(study.adaptive.rounds, replayAll, () => isWhole) : replayAll(study.jobs.trials);
}
