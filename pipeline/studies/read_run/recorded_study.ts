// From a run's record and journal back to its study, without its pipeline or its patterns.

import { z } from "zod";
import type { Rule } from "../../../stages/learn/rule.ts";
import { infomorphic } from "../../../stages/learn/rules/infomorphic.ts";
import { forEachAtom } from "../../../stages/math/pid/atoms.ts";
import { CELL, type Cell } from "../../../stages/trial/cell.ts";
import { declaredOf, declaring } from "../../../stages/trial/declared.ts";
import { PARAMETER_NAMES } from "../../../stages/trial/parameters.ts";
import { gammaColumn } from "../../../stages/trial/row.ts";
import type { Trial } from "../../../stages/trial/trial.ts";
import type { JournalEntry } from "../../folder/journal_entry.ts";
import { recordedDataset, recordedTrial } from "../../folder/recorded_trial.ts";
import { isOfList, type RunRecord } from "../../folder/run_record.ts";
import { combinations } from "../../plan/grid.ts";
import { identityOf, type ListedTrial } from "../../plan/listed_trial.ts";
import type { Study } from "../../plan/study.ts";
import type { TrialSet } from "../../plan/trial_set.ts";
import { parseShard, shardOf } from "../../run/shard.ts";
import { capacityStudy } from "../capacity.ts";
import { EFFORT } from "../optimize/effort.ts";
import { optimization } from "../optimize/optimize.ts";
import { recordedScans } from "../scan/recorded_scans.ts";
import { stabilityStudy } from "../stability.ts";
import { sweepStudy } from "../sweep.ts";

/** Stand-ins for the two parameters that a scan sets itself in each of its trials. */
const SCANNED = { load: 1, stop_when_stored: true };

/** The jobs of a recorded run. If it was given a list of trials, they are the ones that have begun, in that order. */
function jobsOf(record: RunRecord, entries: readonly JournalEntry[], isScan: boolean): TrialSet {
  const { settings } = record, declared = declaredOf(declaring(record.declared)), fixed = isScan ? SCANNED : {};
  const names = [...PARAMETER_NAMES.filter((name) => name !== "seed"), ...declared.parameters, "seed"];
  const axisOf = (name: string): Cell[] =>
    z.array(CELL).parse(Object.hasOwn(fixed, name) ? [Reflect.get(fixed, name)] : settings[name]);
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
    const goal = forEachAtom((atom) => Number(rows.get(name)?.[gammaColumn(atom)] ?? 0));
    return { ...infomorphic(name, goal), scanFrom };
  });
}

function wholeStudy(record: RunRecord, entries: readonly JournalEntry[]): Study {
  const { settings } = record, scans = recordedScans(settings), jobs = jobsOf(record, entries, scans !== undefined);
  const rules = scans && rulesOf(scans.starts, entries);
  if (settings.command === "sweep") return sweepStudy(jobs);
  if (settings.command === "stability") return stabilityStudy(jobs);
  if (settings.command === "capacity" && scans) return capacityStudy(jobs, scans, rules);
  if (settings.command === "optimize" && scans) {
    return optimization(jobs, { ...scans, ...z.object(EFFORT).parse(settings) }, rules);
  }
  throw new Error("it is of a command that this version of hopflow does not know");
}

/** The study of a run, which can be replayed against its journal. */
export function recordedStudy(record: RunRecord, entries: readonly JournalEntry[]): Study {
  const study = wholeStudy(record, entries), { shard } = record.settings;
  return shard === undefined || isOfList(record) ? study : shardOf(study, parseShard(shard));
}
