// Whether a trial has stored its patterns, as scans and sweeps both judge it.

import { criterionOf } from "../../stages/measure/recall/criterion.ts";
import { STORED } from "../../stages/measure/recall/recall.ts";
import type { Finding } from "../plan/study.ts";

/** `trivial` means that the control passed, and `dip` that an infomorphic rule failed in the finite-size dip. */
export type Verdict = "stored" | "trivial" | "dip" | "failed";

/** The `accuracy_cos` with which a trial ended. */
export function finalAccuracy({ rows }: Finding): number {
  const accuracy = rows.at(-1)?.accuracy_cos;
  if (typeof accuracy !== "number") {
    throw new Error("Cannot scan: the pipeline gives no accuracy_cos; add recall() to it");
  }
  return accuracy;
}

const isExact = ({ rows }: Finding): boolean => criterionOf(rows.at(-1) ?? {}) === "exact";

/** Whether a trial's network would pass on patterns that it never saw. */
export function passesControl(finding: Finding): boolean {
  const { accuracy_unseen, fixed_unseen } = finding.evidence?.control ?? {};
  return Number(accuracy_unseen) >= STORED || Number(fixed_unseen) >= STORED && isExact(finding);
}

/** What its criterion measures. */
function finalScore(finding: Finding): number {
  const accuracy = finalAccuracy(finding), control = finding.evidence?.control;
  if (!isExact(finding)) return accuracy;
  if (!control) throw new Error("Cannot scan by the exact criterion: the pipeline gives no network and patterns");
  return control.fixed_points;
}

/** How a trial of a scan went. */
export function verdictOf(finding: Finding): Verdict {
  const score = finalScore(finding);
  if (passesControl(finding)) return "trivial";
  if (score >= STORED) return "stored";
  return finding.evidence?.control?.inDip ? "dip" : "failed";
}
