import type { ColumnTable } from "arquero";
import { estimatorIn, MIXED } from "../../measure/atoms/estimator.ts";
import { commonestStatus, statusIn, statusNotes } from "../../measure/control/status.ts";
import type { Cell } from "../../trial/cell.ts";
import type { Row } from "../../trial/row.ts";
import { groupRows, pick, summaryRows, summaryTable } from "../aggregate/aggregate.ts";
import { comparisonColumns } from "../aggregate/compare.ts";
import { conditionColumns, poolable, scanConditions } from "../aggregate/conditions.ts";
import { coverageColumn, coverageIn } from "../aggregate/coverage.ts";
import { ESTIMATE_ALIKE } from "../aggregate/estimators.ts";
import { asRows, isTable } from "../aggregate/result_table.ts";
import { toTable } from "../aggregate/tabulate.ts";
import { type Figure, withParagraphs } from "./figure.ts";
import type { Estimate } from "../display/estimate_text.ts";
import { BAND_IS_INTERVAL, REMARK } from "./panel.ts";
import { isSummary } from "./selection.ts";
import { summaryFigure } from "./summary/summary_figure.ts";

const MIXED_DIFFERENCES =
  `Some atoms here are from another estimator than those they are set against. ${ESTIMATE_ALIKE}`;

const remarkOn = (status: Cell): Cell => status === "measured" ? null : status ?? "no status";

/** The figure of a table `scans`, which marks each capacity that is not `measured`. */
export function scansFigure(scans: readonly Row[], paper?: ReadonlyMap<string, Estimate>): Figure {
  const by = scanConditions(scans);
  const rows = groupRows(scans, by).flatMap((group) =>
    summaryRows(group, { by, metrics: ["capacity"] }).map((row) => ({
      ...row,
      [REMARK]: remarkOn(commonestStatus(group)),
    }))
  );
  return withParagraphs(summaryFigure(toTable(rows), paper), statusNotes(scans, "scans"));
}

/** An estimate with its interval as a row of a summary, whose band is then that interval. */
function asSummary(row: Row, by: readonly string[], metric: string, median: Cell): Row {
  const { ci_low, ci_high, seeds } = row;
  const band = { p05: ci_low, p95: ci_high, [BAND_IS_INTERVAL]: true, [coverageColumn(row)]: coverageIn(row) ?? null };
  return { ...pick(row, by), metric, median, ci_low, ci_high, seeds, ...band };
}

/**
 * The figure that `plot` draws by default: of a summary, of a comparison, or of a run's trials, scans or capacities. It
 * shows each metric against the number that varies, with a curve for each condition.
 *
 * ```ts
 * import { ok } from "node:assert/strict";
 * import { toTable } from "hopflow";
 *
 * const trials = toTable([0.1, 0.2].flatMap((load) => [0, 1].map((seed) => ({ load, seed, red: 1 - load }))));
 * ok(JSON.stringify(tableFigure(trials)).includes("2 seeds, 2 loads"));
 * ```
 */
export function tableFigure(table: ColumnTable): Figure {
  if (!isTable(table) || isSummary(table)) return summaryFigure(table);
  const rows = asRows(table), columns = table.columnNames();
  const has = (...names: readonly string[]): boolean => names.every((name) => columns.includes(name));
  const before = (name: string): string[] => columns.slice(0, columns.indexOf(name));

  const { results, difference } = comparisonColumns(table);
  if (has(...results)) {
    const summary = rows.map((row) => asSummary(row, before("metric"), `Difference in ${row.metric}`, row[difference]));
    const isMixed = rows.some((row) => estimatorIn(row) === MIXED);
    return withParagraphs(summaryFigure(toTable(summary)), isMixed ? [MIXED_DIFFERENCES] : []);
  }
  if (has("search", "capacity", "seed", "censored")) return scansFigure(rows);
  if (has("search", "capacity", "ci_low", "ci_high", "seeds")) {
    const summary = rows.map((row) => ({
      ...asSummary(row, before("capacity"), "capacity", row.capacity),
      [REMARK]: remarkOn(statusIn(row)),
    }));
    return withParagraphs(summaryFigure(toTable(summary)), statusNotes(rows, "capacities"));
  }
  if (!has("seed")) return summaryFigure(table);
  const by = conditionColumns(rows).filter((column) => has(column));
  return summaryFigure(summaryTable(poolable(rows), { by }));
}
