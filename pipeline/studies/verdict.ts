// Whether a trial has stored its patterns, as scans and sweeps both judge it.

import type { Control } from "../../stages/measure/control/control.ts";
import { STORED } from "../../stages/measure/recall/recall.ts";
import { groupRows } from "../../stages/results/aggregate/aggregate.ts";
import { builtInValues } from "../../stages/trial/declared.ts";
import { indicesOf, parametersOf, type Row } from "../../stages/trial/row.ts";
import type { TrialResult } from "../plan/study.ts";

/**
 * Whether a trial stored its patterns. `trivial` means that the control passed too, and `dip` that an infomorphic rule
 * failed in the finite-size dip.
 */
export type Verdict = "stored" | "trivial" | "dip" | "failed";

/** The rows by which a trial is judged: all with an accuracy, but of a learning curve only the last epoch's. */
export function judgedRows({ rows }: TrialResult): Row[] {
  const scored = rows.filter(({ accuracy_cos }) => typeof accuracy_cos === "number");
  if (scored.length < 2) return scored;
  const curves = groupRows(scored, [...parametersOf(rows), ...indicesOf(rows).filter((name) => name !== "epoch")]);
  return curves.flatMap((curve) => curve.filter(({ epoch }) => epoch === curve.at(-1)?.epoch));
}

/** The lowest `accuracy_cos` with which a trial ended. */
export function finalAccuracy(result: TrialResult): number {
  const rows = judgedRows(result);
  if (rows.length === 0) throw new Error("Cannot scan: the pipeline gives no accuracy_cos; add recall() to it");
  return rows.reduce((least, row) => Math.min(least, Number(row.accuracy_cos)), Infinity);
}

/**
 * One of the control's scores for each judged row. A trial's evidence is of its last row, and the others have theirs in
 * their cells. If the last row's cell is the user's own, so are the others.
 */
function controlScores(result: TrialResult, name: keyof Control): number[] {
  const last = result.evidence?.control?.[name], rows = judgedRows(result);
  return rows.length > 1 && rows.at(-1)?.[name] === last ? rows.map((row) => Number(row[name])) : [Number(last)];
}

const isExact = ({ rows }: TrialResult): boolean => builtInValues(rows.at(-1) ?? {}).criterion === "exact";

/** For each row by which a trial is judged, whether its network would pass on patterns that it never saw. */
export function passesControl(result: TrialResult): boolean[] {
  const upholdsAll = Number(result.evidence?.control?.fixed_unseen) >= STORED && isExact(result);
  return controlScores(result, "accuracy_unseen").map((accuracy) => accuracy >= STORED || upholdsAll);
}

/** The lowest score that a trial's criterion judges: a mean cosine, or a share of strict fixed points. */
function finalScore(result: TrialResult): number {
  const accuracy = finalAccuracy(result), control = result.evidence?.control;
  if (!isExact(result)) return accuracy;
  if (!control) throw new Error("Cannot scan by the exact criterion: the pipeline gives no network and patterns");
  return controlScores(result, "fixed_points").reduce((least, share) => Math.min(least, share));
}

/** Whether a trial of a scan has stored its patterns, and if not, why. */
export function verdictOf(result: TrialResult): Verdict {
  const score = finalScore(result);
  if (passesControl(result).every(Boolean)) return "trivial";
  if (score >= STORED) return "stored";
  return result.evidence?.control?.inDip ? "dip" : "failed";
}
