import { existsSync, readdirSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { DRAFT, writeAtomically } from "../../stages/results/save/write_atomically.ts";
import type { Gpu } from "../../stages/kernel/webgpu/gpu.ts";
import type { Arithmetic } from "../plan/arithmetic.ts";
import { isFleeting } from "../plan/pipeline_id.ts";
import { differences } from "./differences.ts";
import { Journal } from "./journal.ts";
import { markPageOutdated } from "./outdated_page.ts";
import { arithmeticsOf, currentSettings, readRecord, RECORD, recordText, type RunRecord } from "./run_record.ts";

/** The journal's name in a run folder. */
export const JOURNAL = "journal.ndjson";

/** Refuses a folder that holds any of these `results`, or a journal, unless they come from the same settings. */
function checkOwner(
  folder: string,
  { settings, renamed, ruleParameters = [] }: RunRecord,
  results: readonly string[],
): RunRecord | undefined {
  const hasJournal = Number(statSync(join(folder, JOURNAL), { throwIfNoEntry: false })?.size) > 0;
  const result = results.find((name) => existsSync(join(folder, name))) ?? (hasJournal ? JOURNAL : undefined);
  const earlier = readRecord(folder);
  if (!earlier) {
    if (result) throw new Error(`its ${result} would be overwritten; choose another folder`);
    return undefined;
  }
  // Another command's tables have other names, but its record counts their trials.
  if (!result && earlier.trials?.total === earlier.trials?.failed) return undefined;
  // Such a function reuses nothing, so it need not be the same one.
  const ignored = isFleeting(settings) ? { function: undefined, script: undefined } : {};
  const there = currentSettings(earlier.settings, renamed);
  const gained = Object.fromEntries(ruleParameters.map((name) => [name, settings[name]]));
  const differing = differences({ ...gained, ...there, ...ignored }, { ...settings, ...ignored });
  if (differing.length === 0) return earlier;
  throw new Error(
    `it holds another run, which differs in ${differing.join(", and in ")}; ` +
      "a run can only gain values on its axes, so choose another folder",
  );
}

function removeDrafts(folder: string): void {
  if (!existsSync(folder)) return;
  for (const name of readdirSync(folder)) if (DRAFT.test(name)) rmSync(join(folder, name));
}

/**
 * Opens a folder's journal for reading only, if it has one. It refuses the folder as `claim` would, but writes nothing.
 */
export function peek(folder: string, record: RunRecord, results: readonly string[]): Journal | undefined {
  checkOwner(folder, record, results);
  if (!existsSync(join(folder, JOURNAL))) return undefined;
  const journal = new Journal(join(folder, JOURNAL));
  journal.load();
  return journal;
}

/**
 * Makes a folder this run's own, or throws why it cannot be: it is in use, cannot be written, or holds other results.
 * A folder that is refused stays as it was. `earlier` is the record of the run that this one continues, and
 * `arithmetic` and `gpus` are what computed the trials that it left.
 */
export function claim(
  folder: string,
  record: RunRecord,
  { files, folders }: { files: readonly string[]; folders: readonly string[] },
  onNotice: (message: string) => void,
): { journal: Journal; earlier?: RunRecord; arithmetic: Arithmetic[]; gpus?: readonly Gpu[] } {
  const results = [...files, ...folders];
  Deno.mkdirSync(folder, { recursive: true });
  checkOwner(folder, record, results);
  const journal = new Journal(join(folder, JOURNAL), { onNotice });
  try {
    // Until the lock was taken, another run could still have come between.
    const earlier = checkOwner(folder, record, results);
    for (const name of [".", ...folders]) removeDrafts(join(folder, name));
    journal.load();
    const kept = journal.unasked > 0 ? earlier : undefined;
    const computers = { arithmetic: kept ? arithmeticsOf(kept) : [], gpus: kept?.gpus };
    markPageOutdated(folder);
    writeAtomically(join(folder, RECORD), recordText({ ...record, ...computers }));
    return { journal, earlier, ...computers };
  } catch (error) {
    journal.close();
    throw error;
  }
}
