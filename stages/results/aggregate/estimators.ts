// How summaries, comparisons and figures say which estimator their atoms are from.

import { hasTargetInput } from "../../learn/rule.ts";
import { ruleNamed } from "../../learn/rules/rules.ts";
import { estimatorColumn, estimatorIn, MIXED } from "../../measure/atoms/estimator.ts";
import { goalIn, type Row } from "../../trial/row.ts";

/** What every message on mixed estimators ends with. */
export const ESTIMATE_ALIKE = "--atoms-from recall estimates the atoms of all rules alike.";

/** The estimator of a row's atoms. An older run's row does not state it, and has its rule's usual one. */
function estimatorOf(row: Row): string | undefined {
  if (estimatorIn(row) || row.atoms_from === "recall") return estimatorIn(row) ?? "recall";
  if (goalIn(row)) return "training";
  const rule = ruleNamed(`${row.rule}`);
  return rule && (hasTargetInput(rule) ? "training" : "recall");
}

const estimatorsOf = (rows: readonly Row[]): string[] => [...new Set(rows.flatMap((row) => estimatorOf(row) ?? []))];

/** Whether the atoms of some of these rows are from one estimator, and those of some from the other. */
export const areMixed = (rows: readonly Row[]): boolean => estimatorsOf(rows).length > 1;

/** The cell for a number that is made of these rows' atoms: `mixed`, or else the estimator that they all state. */
export function jointEstimator(rows: readonly Row[]): string | null {
  return areMixed(rows) ? MIXED : rows.every(estimatorIn) && estimatorIn(rows[0]) || null;
}

/** The column for the estimator in a table that is made of these rows, if they may have one. */
export function estimatorColumnFor(rows: readonly Row[]): string | undefined {
  const known = rows.find((row) => "gamma_red" in row && "red" in row || estimatorIn(row));
  return known && estimatorColumn(known);
}

/** Which rows have which estimator, as in "recall for hebbian, training for redundancy". `by` names a row. */
export function estimatorsInWords(rows: readonly Row[], by = "rule"): string {
  const estimators = estimatorsOf(rows);
  return estimators.map((estimator) => {
    const names = [...new Set(rows.flatMap((row) => estimatorOf(row) === estimator ? row[by] ?? [] : []))];
    const listed = names.length > 2 ? `${names[0]} and ${names.length - 1} more` : names.join(" and ");
    return estimators.length > 1 && listed ? `${estimator} for ${listed}` : estimator;
  }).join("; ");
}
