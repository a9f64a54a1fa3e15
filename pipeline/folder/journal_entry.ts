// One line of a journal: a finished trial as JSON. Its rows hold only the cells that its parameters do not give.

import { z } from "zod";
import { ROW, type Row, toRow } from "../../stages/trial/row.ts";
import type { Trial } from "../../stages/trial/trial.ts";
import { EVIDENCE, withControl } from "../plan/evidence.ts";
import { LISTED_TRIAL, listedTrial } from "../plan/listed_trial.ts";
import type { Finding } from "../plan/study.ts";

/** All that a finished trial left. */
export interface Result extends Finding {
  readonly rows: Row[];
  /** A row for each checkpoint, if it was traced. */
  readonly training?: Row[];
  /** If its network was asked for: whether it had one. */
  readonly network?: boolean;
  /** The `REVISION` that computed it, or that found it unchanged. */
  readonly revision: number;
}

const ROWS = z.array(ROW);

const ENTRY = z.object({
  trial: LISTED_TRIAL,
  rows: ROWS,
  evidence: EVIDENCE.optional(),
  training: ROWS.optional(),
  network: z.boolean().optional(),
  revision: z.int().min(0).default(0),
});

/** A line, as read. */
export type Entry = z.output<typeof ENTRY>;

/** The line for a trial, with its newline. */
export function entryLine(trial: Trial, { rows, evidence, training, network, revision }: Result): string {
  const known = toRow(trial);
  const added = (row: Row): Row =>
    Object.fromEntries(Object.entries(row).filter(([name, cell]) => cell !== known[name]));
  const tables = { rows: rows.map(added), training: training?.map(added) };
  return JSON.stringify({ trial: listedTrial(trial), ...tables, evidence, network, revision }) + "\n";
}

/** Undefined for a line that is damaged. */
export function parseEntry(line: string): Entry | undefined {
  try {
    return ENTRY.parse(JSON.parse(line));
  } catch {
    return undefined;
  }
}

/** The inverse of `entryLine`. An entry from before the control has that one's columns empty. */
export function resultOf(trial: Trial, { rows, evidence, training, network, revision }: Entry): Result {
  const known = toRow(trial);
  const whole = (added: Row): Row => ({ ...known, ...added });
  const widened = (row: Row): Row => evidence ? row : withControl(row);
  return { rows: rows.map(whole).map(widened), evidence, training: training?.map(whole), network, revision };
}
