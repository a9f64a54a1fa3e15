import type { ColumnTable } from "arquero";
import { lastValueFrom, toArray } from "rxjs";
import { toTable } from "../../../stages/results/aggregate/tabulate.ts";
import type { Trial } from "../../../stages/trial/trial.ts";
import { type JournalEntry, resultOf } from "../../folder/journal_entry.ts";
import { isOfList, type RunRecord } from "../../folder/run_record.ts";
import { identityOf, listedTrial } from "../../plan/listed_trial.ts";
import { jobCount, tablesOf, type TrialResult } from "../../plan/study.ts";
import { replay } from "../../run/replay.ts";
import { recordedStudy } from "./recorded_study.ts";

/** The tables of a run that may not have ended, and how many of its trials or scans are done. */
export interface RunSoFar {
  readonly tables: Readonly<Record<string, ColumnTable>>;
  readonly unit: string;
  readonly done: number;
  /** Missing if the folder does not say. */
  readonly total?: number;
}

/** The tables that a run would save if it ended with these entries in its journal. */
export async function journalTables(
  folder: string,
  record: RunRecord,
  entries: ReadonlyMap<string, JournalEntry>,
): Promise<RunSoFar> {
  const study = recordedStudy(`read ${folder}`, record, [...entries.values()]);
  function find(trial: Trial): Promise<TrialResult | undefined> {
    const entry = entries.get(identityOf(listedTrial(trial)));
    return Promise.resolve(entry && resultOf(trial, entry));
  }
  const outcomes = await lastValueFrom(replay(study, find).pipe(toArray()));
  const empty = Object.fromEntries(study.tableNames.map((name) => [name, toTable([])]));
  return {
    tables: { ...empty, ...tablesOf(study, outcomes, () => {}) },
    unit: study.unit,
    done: outcomes.filter(({ finished }) => finished).length,
    total: isOfList(record) ? undefined : jobCount(study),
  };
}
