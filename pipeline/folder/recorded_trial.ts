import type { Dataset } from "../../datasets/patterns/dataset.ts";
import { declaring } from "../../stages/trial/declared.ts";
import type { Trial } from "../../stages/trial/trial.ts";
import { type ListedTrial, unlistedTrial } from "../plan/listed_trial.ts";
import type { RunRecord } from "./run_record.ts";

/** A stand-in for a run's dataset, without its patterns. Tables and scans need only its id and size. */
export function recordedDataset(id: string, { sizes }: RunRecord): Dataset | undefined {
  const patterns = { neurons: 0, count: sizes?.[id] ?? Infinity, values: new Int8Array() };
  return id === "random" ? undefined : { id, name: id, patterns, encoding: "-1/1", notes: [] };
}

/** A trial of the run that has this record. It can be looked up and put in a table, but not run. */
export function recordedTrial(listed: ListedTrial, record: RunRecord): Trial {
  return { ...unlistedTrial(listed, recordedDataset(listed.dataset, record)), ...declaring(record.declared) };
}
