import { existsSync } from "node:fs";
import { join } from "node:path";
import type { ColumnTable } from "arquero";
import { expandHome } from "../../../datasets/base/home.ts";
import { readParquet } from "../../../stages/results/save/read_parquet.ts";
import { JOURNAL } from "../../folder/claim.ts";
import { journalReader } from "../../folder/journal_reader.ts";
import { requiredRecord } from "../../folder/run_record.ts";
import { TRAINING } from "../../plan/study.ts";
import { journalTables } from "./journal_tables.ts";
import { recordedStudy } from "./recorded_study.ts";

/**
 * The tables of a run's folder, by their names, with each column's type as it was saved. Of a run that is under way or
 * was killed, they hold the trials that have finished. It changes nothing in the folder.
 *
 * ```ts
 * import { equal } from "node:assert/strict";
 * import { lastValueFrom } from "rxjs";
 * import { grid, sweep } from "hopflow";
 *
 * const out = await Deno.makeTempDir();
 * await lastValueFrom(sweep(grid({ rule: "hebbian", load: 0.05 }), undefined, { out }));
 * const { trials } = await readRun(out);
 * equal(trials.get("accuracy_cos"), 1);
 * await Deno.remove(out, { recursive: true });
 * ```
 */
export async function readRun(path: string): Promise<Readonly<Record<string, ColumnTable>>> {
  const folder = expandHome(path), record = requiredRecord(folder, "read");
  const { tableNames } = recordedStudy(`read ${folder}`, record);
  const fileOf = (name: string): string => join(folder, `${name}.parquet`);
  const isSaved = (name: string): boolean => existsSync(fileOf(name));
  // A run that is under way may have the tables of an earlier, shorter one.
  if (record.status === "running" || !tableNames.every(isSaved)) {
    return (await journalTables(folder, record, journalReader(join(folder, JOURNAL))())).tables;
  }
  const tables: Record<string, ColumnTable> = {};
  for (const name of [...tableNames, TRAINING].filter(isSaved)) {
    tables[name] = await readParquet(fileOf(name), record.declared);
  }
  return tables;
}
