// A dry run: the study is replayed against the folder's journal, and nothing is computed or written.

import { count, type Observable } from "rxjs";
import type { Trial } from "../../stages/trial/trial.ts";
import type { FolderView } from "../folder/folder_view.ts";
import type { LoadedPipeline } from "../plan/pipeline.ts";
import type { Study, TrialResult } from "../plan/study.ts";
import type { Wanted } from "../plan/wanted.ts";
import { correctionsSince, firstToChange } from "./corrections.ts";
import { replay } from "./replay.ts";

/** How many of a study's jobs the folder holds whole, with all that is wanted of them. */
export function countDone(
  study: Study,
  loaded: LoadedPipeline,
  folder: FolderView,
  wanted: Wanted,
): Observable<number> {
  async function resultFor(trial: Trial): Promise<TrialResult | undefined> {
    const found = folder.journal.find(trial), corrections = found ? correctionsSince(found) : [];
    const isOutdated = corrections.length > 0 && await firstToChange(corrections, trial, loaded);
    return found && !isOutdated && folder.suffices(trial, found, wanted) ? found : undefined;
  }
  return replay(study, resultFor).pipe(count(({ finished }) => finished));
}
