import { groupRows, pick, summaryRows } from "../../../stages/results/aggregate/aggregate.ts";
import { conditionColumns, poolable } from "../../../stages/results/aggregate/conditions.ts";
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
  return lines.length === 0 ? "" : `Medians over the seeds\n${textTable(lines, [...shown, "weights"])}`;
}
