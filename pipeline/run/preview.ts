// A dry run: the study is replayed against the folder's journal, and nothing is computed or written.

import { catchError, count, defer, EMPTY, from, map, type Observable, of, toArray } from "rxjs";
import type { Row } from "../../stages/row.ts";
import type { Trial } from "../../stages/trial.ts";
import type { FolderView } from "../folder/folder_view.ts";
import type { LoadedPipeline } from "../plan/pipeline.ts";
import type { Outcome, Study } from "../plan/study.ts";
import type { Wanted } from "../plan/wanted.ts";
import { correctionsSince, firstToChange } from "./corrections.ts";
import { feedBack } from "./feed_back.ts";
import { mergeLazily } from "./merge_lazily.ts";

/** How many of a study's jobs the folder holds whole, with all that is wanted of them. */
export function countDone(
  study: Study,
  loaded: LoadedPipeline,
  folder: FolderView,
  wanted: Wanted,
): Observable<number> {
  async function rowsFor(trial: Trial): Promise<Row[]> {
    const found = folder.journal.find(trial), corrections = found ? correctionsSince(found) : [];
    const isOutdated = corrections.length > 0 && await firstToChange(corrections, trial, loaded);
    if (!found || isOutdated || !folder.suffices(trial, found, wanted)) throw new Error("It is still to be done");
    return found.rows;
  }

  let isWhole = true, started = 0;
  const replay = (job: Trial): Observable<Outcome> =>
    defer(() => study.perform(job, (trial) => from(rowsFor(trial)))).pipe(
      toArray(),
      map((trials) => ({
        index: started++,
        job,
        trials,
        asked: [],
        training: [],
        reused: trials.length,
        finished: true,
      })),
      catchError(() => {
        isWhole = false;
        return EMPTY;
      }),
    );
  const replayAll = (jobs: Iterable<Trial>): Observable<Outcome> => mergeLazily(jobs, of(1), replay);
  return (study.adaptive ? feedBack(study.adaptive.rounds, replayAll, () => isWhole) : replayAll(study.jobs.trials))
    .pipe(count());
}
