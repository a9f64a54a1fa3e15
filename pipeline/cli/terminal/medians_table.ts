import { groupRows, pick, summaryRows } from "../../../stages/results/aggregate/aggregate.ts";
import { conditionColumns, poolable } from "../../../stages/results/aggregate/conditions.ts";
import { areMixed, ESTIMATE_ALIKE, estimatorsInWords } from "../../../stages/results/aggregate/estimators.ts";
import { wrapText } from "../../../stages/results/display/wrap_text.ts";
import { type Row, varyingColumns } from "../../../stages/trial/row.ts";
import { textTable } from "./text_table.ts";

/** One line for each condition, with the median of every metric. */
export function mediansTable(all: readonly Row[]): string {
  const rows = poolable(all);
  const condition = conditionColumns(rows).filter((column) => column !== "patterns");
  const shown = varyingColumns(rows, condition, ["rule", "load"]);
  const summary = summaryRows(rows, { by: shown, resamples: 1 });
  const lines = groupRows(summary, shown).map((group) => (
    { ...pick(group[0], shown), ...Object.fromEntries(group.map(({ metric, median }) => [metric, median])) }
  ));
  if (lines.length === 0) return "";
  const withAtoms = rows.filter(({ red }) => typeof red === "number");
  const estimators = `The atoms are from two estimators, and cannot be compared: ${estimatorsInWords(withAtoms)}.`;
  const note = areMixed(withAtoms) ? wrapText(`${estimators} ${ESTIMATE_ALIKE}`, 80) : [];
  return ["Medians over the seeds", textTable(lines, [...shown, "weights"]), ...note].join("\n");
}
