// One line of a journal: a finished trial as JSON. Its rows hold only the cells that its parameters do not give.

import { z } from "zod";
import { estimatorColumn, estimatorIn } from "../../stages/measure/atoms/estimator.ts";
import { ROW, type Row, toRow } from "../../stages/trial/row.ts";
import type { Trial } from "../../stages/trial/trial.ts";
import { addedCells, EVIDENCE, rowCompleter, withControl } from "../plan/evidence.ts";
import { LISTED_TRIAL, listedTrial } from "../plan/listed_trial.ts";
import type { TrialResult } from "../plan/study.ts";

const ROWS = z.array(ROW);

/** The first revision whose rows say which estimator their atoms are from. */
const WITH_ESTIMATOR = 2;

/** Evidence is of a row, so an entry with evidence and no rows has lost them. */
const ENTRY = z.object({
  trial: LISTED_TRIAL,
  rows: ROWS,
  evidence: EVIDENCE.optional(),
  training: ROWS.optional(),
  network: z.boolean().optional(),
  revision: z.int().min(0).default(0),
}).refine(({ rows, evidence }) => rows.length > 0 || !evidence);

/** One line of a journal, as it is read back. */
export type JournalEntry = z.output<typeof ENTRY>;

/** Whether an entry may have lost its rows. An older one does not show if its pipeline simply gave none. */
export const mayLackRows = ({ rows, revision }: JournalEntry): boolean =>
  rows.length === 0 && revision < WITH_ESTIMATOR;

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

/** A trial's result from its entry. It gets empty cells for what its version lacked: the control, or the estimator. */
export function resultOf(trial: Trial, { rows, evidence, training, network, revision }: JournalEntry): TrialResult {
  const complete = rowCompleter(trial, evidence);
  const withEstimator = (row: Row): Row =>
    revision < WITH_ESTIMATOR && "red" in row ? { ...row, [estimatorColumn(row)]: estimatorIn(row) ?? null } : row;
  return {
    rows: rows.map(complete).map((row) => evidence ? row : withControl(row)).map(withEstimator),
    evidence,
    training: training?.map(complete).map(withEstimator),
    network,
    revision,
  };
}
