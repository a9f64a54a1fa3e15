// One line of a journal: a finished trial as JSON. Its rows hold only the cells that its parameters do not give.

import { z } from "zod";
import { ROW, type Row, toRow } from "../../stages/trial/row.ts";
import type { Trial } from "../../stages/trial/trial.ts";
import { addedCells, EVIDENCE, rowCompleter, withControl } from "../plan/evidence.ts";
import { LISTED_TRIAL, listedTrial } from "../plan/listed_trial.ts";
import type { TrialResult } from "../plan/study.ts";

const ROWS = z.array(ROW);

const ENTRY = z.object({
  trial: LISTED_TRIAL,
  rows: ROWS,
  evidence: EVIDENCE.optional(),
  training: ROWS.optional(),
  network: z.boolean().optional(),
  revision: z.int().min(0).default(0),
});

/** One line of a journal, as it is read back. */
export type JournalEntry = z.output<typeof ENTRY>;

/** The line for a trial, with its newline. */
export function entryLine(trial: Trial, { rows, evidence, training, network, revision }: TrialResult): string {
  const known = toRow(trial), added = (row: Row): Row => addedCells(row, known);
  const tables = { rows: rows.map(added), training: training?.map(added) };
  return JSON.stringify({ trial: listedTrial(trial), ...tables, evidence, network, revision }) + "\n";
}

/** Parses one line of a journal. Undefined if the line is damaged. */
export function parseEntry(line: string): JournalEntry | undefined {
  try {
    return ENTRY.parse(JSON.parse(line));
  } catch {
    return undefined;
  }
}

/** A trial's result from its entry. An entry of hopflow 0.1 has no control, and gets empty columns for it. */
export function resultOf(trial: Trial, { rows, evidence, training, network, revision }: JournalEntry): TrialResult {
  const whole = rowCompleter(trial, evidence);
  const widened = (row: Row): Row => evidence ? row : withControl(row);
  return { rows: rows.map(whole).map(widened), evidence, training: training?.map(whole), network, revision };
}
