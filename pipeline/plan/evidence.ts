// What a run finds out about a trial besides what its pipeline reports. It travels beside the rows, since a column of
// the same name may be the user's own.

import { z } from "zod";
import { arePatterns } from "../../datasets/patterns/patterns.ts";
import type { Traced } from "../../stages/learn/checkpoints.ts";
import { CONTROL_COLUMNS, fullControl } from "../../stages/measure/control/control.ts";
import { isInDip } from "../../stages/measure/control/dip.ts";
import { needsAccount, weightAccount } from "../../stages/measure/control/weights.ts";
import { ON_RECALL } from "../../stages/measure/recall/recall.ts";
import { representationOf } from "../../stages/networks/fields_of.ts";
import type { Trained } from "../../stages/networks/network.ts";
import { builtInValues } from "../../stages/trial/declared.ts";
import { PARAMETERS } from "../../stages/trial/parameters.ts";
import type { Row } from "../../stages/trial/row.ts";
import type { Trial } from "../../stages/trial/trial.ts";

const SCORE = z.number().nullable();

const EFFORT = z.object({ learning_steps: SCORE, looks: SCORE }).optional();

/** The schema of a trial's evidence, as it is read back from JSON. */
export const EVIDENCE = z.object({
  /** Whether `stop_when_stored` ended the training before its last epoch. */
  stoppedEarly: z.boolean(),
  /** Missing if the pipeline scored no recall, or had no network. Only a rule with a goal is ever `inDip`. */
  control: z.object({
    accuracy_unseen: SCORE,
    fixed_points: z.number(),
    fixed_unseen: SCORE,
    inDip: z.boolean(),
    account: z.object({ weights: z.number(), bits_per_weight: SCORE }).optional(),
  })
    .optional(),
  /** The effort of the last network that was trained, if it learnt online. */
  effort: EFFORT,
});

/** What a run found out about the last row of a trial: the control, and how its training ended. */
export type Evidence = z.output<typeof EVIDENCE>;

/** A row with these cells added at its end, except where it has a column of that name already. */
function extended(row: Row, cells: Row = {}): Row {
  return { ...row, ...Object.fromEntries(Object.entries(cells).filter(([column]) => !(column in row))) };
}

/** Adds the control's columns to a row that has an accuracy. Without a control, they are empty. */
export function withControl(row: Row, control?: Evidence["control"]): Row {
  const columns = typeof row.accuracy_cos === "number" ? CONTROL_COLUMNS : [];
  const scores = Object.fromEntries(columns.map((column) => [column, control?.[column] ?? null]));
  return extended(row, { ...scores, ...control?.account });
}

/** A row with all that its evidence adds to it. */
export function withEvidence(row: Row, { control, effort }: Evidence): Row {
  return extended(control ? withControl(row, control) : row, effort);
}

const RECALL = z.object({ flips: PARAMETERS.flips, update: PARAMETERS.update });

/** A user's stages may keep anything under these names. */
function isRecallable(trial?: Trial & Partial<Trained>): trial is Trained {
  const { network, patterns } = trial ?? {}, { neurons = 0 } = network ?? {};
  return !representationOf(Object(network)).shapeFault(Object(network), neurons) &&
    patterns?.values instanceof Int8Array &&
    arePatterns(patterns, neurons, patterns.count) && RECALL.safeParse(trial).success;
}

/** Follows one trial through any pipeline. */
export interface Examiner {
  /** To be put on the trial as it goes in. */
  readonly listeners: Traced;
  /** The evidence on what the pipeline emits. If that has no network, it is of the last one trained or recalled. */
  examine(result: Trial): Evidence;
}

/** An examiner, which passes each checkpoint on to `onCheckpoint`. */
export function examiner({ onCheckpoint }: Traced): Examiner {
  let seen: Trained | undefined, stoppedEarly = false;
  let last: { readonly key: readonly unknown[]; readonly control: Evidence["control"] } | undefined;
  const listeners = {
    [ON_RECALL]: (trial: Trained): void => void (seen = trial),
    onCheckpoint(checkpoint: Trained): void {
      seen = checkpoint;
      stoppedEarly = checkpoint.stop_when_stored && checkpoint.epoch > 0 && checkpoint.epoch < checkpoint.epochs;
      onCheckpoint?.(checkpoint);
    },
  };

  function controlOf(result: Trial & { readonly accuracy_cos?: unknown }): Evidence["control"] {
    if (typeof result.accuracy_cos !== "number") return undefined;
    const withSeen = seen && { ...seen, ...result, network: seen.network, patterns: seen.patterns };
    const trial = [result, withSeen, seen].find(isRecallable);
    if (!trial) return undefined;
    // A stage that emits a row for each neuron emits the same recall with each.
    const key = [
      trial.network,
      trial.patterns,
      trial.flips,
      trial.update,
      builtInValues(trial).mask,
      result.accuracy_cos,
    ];
    if (!last?.key.every((part, k) => part === key[k])) {
      const control = fullControl(trial), inDip = "gamma_red" in trial && isInDip(trial);
      const account = needsAccount(trial) && { account: weightAccount(trial, control.fixed_points) };
      last = { key, control: { ...control, inDip, ...account } };
    }
    return last.control;
  }

  function examine(result: Trial & Partial<Trained>): Evidence {
    const { data: effort } = EFFORT.safeParse((result.network ?? seen?.network)?.storageEffort);
    return { stoppedEarly, control: controlOf(result), ...effort && { effort } };
  }

  return { listeners, examine };
}
