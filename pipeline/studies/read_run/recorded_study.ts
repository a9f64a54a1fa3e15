// From a run's record and journal back to its study, without its pipeline or its patterns.

import { z } from "zod";
import { causeOf, InputError } from "../../../datasets/base/input_error.ts";
import type { Rule } from "../../../stages/learn/rule.ts";
import { infomorphic } from "../../../stages/learn/rules/infomorphic.ts";
import { CELL, type Cell } from "../../../stages/trial/cell.ts";
import { declaredOf, declaring } from "../../../stages/trial/declared.ts";
import { isParameter, PARAMETER_NAMES, PARAMETERS } from "../../../stages/trial/parameters.ts";
import { goalIn } from "../../../stages/trial/row.ts";
import type { Trial } from "../../../stages/trial/trial.ts";
import type { JournalEntry } from "../../folder/journal_entry.ts";
import { recordedDataset, recordedTrial } from "../../folder/recorded_trial.ts";
import { isOfList, RECORD, type RunRecord } from "../../folder/run_record.ts";
import { combinations } from "../../plan/grid.ts";
import { identityOf, type ListedTrial } from "../../plan/listed_trial.ts";
import type { Study } from "../../plan/study.ts";
import type { TrialSet } from "../../plan/trial_set.ts";
import { parseShard, shardOf } from "../../run/shard.ts";
import { kindOf } from "../kinds.ts";
import { recordedScans } from "../scan/recorded_scans.ts";

/** Stand-ins for the two parameters that a scan sets itself in each of its trials. */
const SCANNED = { load: 1, stop_when_stored: true };

/** The jobs of a recorded run. If it was given a list of trials, they are the ones that have begun, in that order. */
function jobsOf(record: RunRecord, entries: readonly JournalEntry[], isScan: boolean): TrialSet {
  const { settings } = record, declared = declaredOf(declaring(record.declared)), fixed = isScan ? SCANNED : {};
  const names = [...PARAMETER_NAMES.filter((name) => name !== "seed"), ...declared.parameters, "seed"];
  const axisOf = (name: string): Cell[] =>
    z.array(isParameter(name) ? PARAMETERS[name] : CELL).parse(
      Object.hasOwn(fixed, name) ? [Reflect.get(fixed, name)] : settings[name],
    );
  const axes = Object.fromEntries(names.map((name) => [name, axisOf(name)]));
  const shared = { rules: axes.rule.map(String), settings, datasets: [], declared };
  if (!isOfList(record)) {
    const trials = combinations(axes, recordedDataset(`${settings.dataset}`, record), declared);
    return { ...shared, trials, size: trials.size };
  }
  const isAsked = (job: ListedTrial): boolean => PARAMETER_NAMES.every((name) => axes[name].includes(job[name]));
  const begun = entries.map(({ trial }) => ({ ...trial, ...fixed })).filter(isAsked);
  const trials: Trial[] = [...new Map(begun.map((job) => [identityOf(job), recordedTrial(job, record)])).values()];
  return { ...shared, trials, size: trials.length };
}

/** Stand-ins for a run's rules. A scan needs only a rule's first load, and a search its goal, which its rows show. */
function rulesOf(starts: ReadonlyMap<string, number>, entries: readonly JournalEntry[]): Rule[] {
  const rows = new Map(entries.map(({ trial, rows: [row] }) => [trial.rule, row]));
  return Array.from(starts, ([name, scanFrom]) => {
    return { ...infomorphic(name, goalIn(rows.get(name) ?? {}) ?? { red: 0 }), scanFrom };
  });
}

/** The study of a run, which can be replayed against its journal. `action` words a refusal, as in "Cannot read …". */
export function recordedStudy(action: string, record: RunRecord, entries: readonly JournalEntry[] = []): Study {
  try {
    const { settings } = record, kind = kindOf(record), scans = recordedScans(settings);
    if (!kind) throw new Error("it is of a command that this version of hopflow does not know");
    const study = kind.fromSettings(
      jobsOf(record, entries, kind.unit === "scans"),
      settings,
      scans && rulesOf(scans.starts, entries),
    );
    return settings.shard === undefined || isOfList(record) ? study : shardOf(study, parseShard(settings.shard));
  } catch (error) {
    throw new InputError(
      `Cannot ${action}: ${error instanceof z.ZodError ? `its ${RECORD} is damaged` : causeOf(error)}`,
    );
  }
}
