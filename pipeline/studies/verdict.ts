// Whether a trial has stored its patterns, as scans and sweeps both judge it.

import { STORED } from "../../stages/measure/recall/recall.ts";
import { builtInValues } from "../../stages/trial/declared.ts";
import type { TrialResult } from "../plan/study.ts";

/**
 * Whether a trial stored its patterns. `trivial` means that the control passed too, and `dip` that an infomorphic rule
 * failed in the finite-size dip.
 */
export type Verdict = "stored" | "trivial" | "dip" | "failed";

/** The `accuracy_cos` with which a trial ended. */
export function finalAccuracy({ rows }: TrialResult): number {
  const accuracy = rows.at(-1)?.accuracy_cos;
  if (typeof accuracy !== "number") {
    throw new Error("Cannot scan: the pipeline gives no accuracy_cos; add recall() to it");
  }
  return accuracy;
}

const isExact = ({ rows }: TrialResult): boolean => builtInValues(rows.at(-1) ?? {}).criterion === "exact";

/** Whether a trial's network would pass on patterns that it never saw. */
export function passesControl(result: TrialResult): boolean {
  const { accuracy_unseen, fixed_unseen } = result.evidence?.control ?? {};
  return Number(accuracy_unseen) >= STORED || Number(fixed_unseen) >= STORED && isExact(result);
}

/** The score that a trial's criterion judges: its mean cosine, or its share of strict fixed points. */
function finalScore(result: TrialResult): number {
  const accuracy = finalAccuracy(result), control = result.evidence?.control;
  if (!isExact(result)) return accuracy;
  if (!control) throw new Error("Cannot scan by the exact criterion: the pipeline gives no network and patterns");
  return control.fixed_points;
}

/** Whether a trial of a scan has stored its patterns, and if not, why. */
export function verdictOf(result: TrialResult): Verdict {
  const score = finalScore(result);
  if (passesControl(result)) return "trivial";
  if (score >= STORED) return "stored";
  return result.evidence?.control?.inDip ? "dip" : "failed";
}
