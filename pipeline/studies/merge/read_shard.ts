import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Row } from "../../../stages/trial/row.ts";
import type { Trial } from "../../../stages/trial/trial.ts";
import { JOURNAL } from "../../folder/claim.ts";
import { JOB_LIST, LISTED_JOB } from "../../folder/job_list.ts";
import { resultOf } from "../../folder/journal_entry.ts";
import { journalReader } from "../../folder/journal_reader.ts";
import { linesOf } from "../../folder/lines_of.ts";
import { recordedTrial } from "../../folder/recorded_trial.ts";
import type { RunRecord } from "../../folder/run_record.ts";
import { identityOf, LISTED_TRIAL, listedTrial } from "../../plan/listed_trial.ts";
import type { TrialFailure, TrialResult } from "../../plan/study.ts";

/** A job that a shard has done. */
export interface DoneJob {
  readonly job: Trial;
  readonly trials: readonly { readonly trial: Trial; readonly result: TrialResult }[];
  readonly failure?: TrialFailure;
}

function checkThere(folder: string, name: string): void {
  if (!existsSync(join(folder, name))) throw new Error(`its ${name} is missing`);
}

function* linesIn(folder: string, name: string): Generator<string> {
  checkThere(folder, name);
  using file = Deno.openSync(join(folder, name));
  for (const { text } of linesOf(file)) yield text;
}

function parseJob(line: string): ReturnType<typeof LISTED_JOB.parse> {
  try {
    return LISTED_JOB.parse(JSON.parse(line));
  } catch {
    throw new Error(`its ${JOB_LIST} is damaged`);
  }
}

/** The jobs of a finished shard, in order. It writes nothing. */
export function readShard(folder: string, record: RunRecord): DoneJob[] {
  const trialCount = Number(record.trials?.total);
  checkThere(folder, JOURNAL);
  const entries = journalReader(join(folder, JOURNAL))();

  const jobs = linesIn(folder, JOB_LIST).map(parseJob).map(({ job, trials, failure }) => {
    const trialWith = (changes: Row): Trial => recordedTrial(LISTED_TRIAL.parse({ ...job, ...changes }), record);
    return {
      job: trialWith({}),
      trials: trials.map(trialWith).map((trial) => {
        const entry = entries.get(identityOf(listedTrial(trial)));
        if (!entry) throw new Error(`its ${JOURNAL} has lost a trial`);
        return { trial, result: resultOf(trial, entry) };
      }),
      failure: failure &&
        { trial: trialWith(failure.trial), error: Object.assign(new Error(failure.cause), { stack: failure.stack }) },
    };
  }).toArray();

  const listed = jobs.reduce((sum, { trials, failure }) => sum + trials.length + (failure ? 1 : 0), 0);
  if (listed !== trialCount) throw new Error(`its ${JOB_LIST} lists ${listed} of ${trialCount} trials`);
  return jobs;
}
