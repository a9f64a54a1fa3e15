import type { ColumnTable } from "arquero";
import { concatMap, map, type OperatorFunction, pipe, toArray } from "rxjs";
import { checked } from "../../../datasets/base/checked.ts";
import { ParameterError, suggestion } from "../../../datasets/base/parameter_error.ts";
import { oneOf } from "../../../datasets/base/schemas.ts";
import { isAtom, MIXED } from "../../measure/atoms/estimator.ts";
import type { Cell } from "../../trial/cell.ts";
import { declaredIn, declaredOf, rowMark } from "../../trial/declared.ts";
import { cellIn, indicesOf, parametersOf, type Row } from "../../trial/row.ts";
import { warn } from "../../trial/warn.ts";
import { coverageColumn } from "./coverage.ts";
import { ESTIMATE_ALIKE, estimatorColumnFor, jointEstimator } from "./estimators.ts";
import { asRows, tableOf } from "./result_table.ts";
import { type BootstrapOptions, type Statistic, STATISTIC_NAMES, STATISTICS, summarizeBy } from "./summarize.ts";
import { columnsOf } from "./tabulate.ts";

/** Options of `aggregate` and `summaryTable`: which rows form a group, and which columns are summarised. */
export interface AggregateOptions extends BootstrapOptions {
  /** The columns whose values make a group. */
  readonly by: readonly string[];
  /** The columns to summarise. By default every column of numbers but parameters and indices such as `epoch`. */
  readonly metrics?: readonly string[];
  /** With `mean`, a column of that name takes the place of `median`, and the interval is the mean's. */
  readonly statistic?: Statistic;
}

/** The columns that a summary has after those of its groups, with this statistic in the place of `median`. */
export const statisticsBy = (statistic: Statistic): string[] =>
  STATISTICS.map((name) => name === "median" ? statistic : name);

const statisticOf = ({ statistic = "median" }: AggregateOptions): Statistic =>
  checked("statistic", oneOf(STATISTIC_NAMES), statistic);

/** The rows that agree in the columns `by`, group after group in the order of first appearance. */
export function groupRows(rows: readonly Row[], by: readonly string[]): Row[][] {
  return [...Map.groupBy(rows, (row) => JSON.stringify(by.map((column) => row[column]))).values()];
}

/** A row with only the named columns. It still knows which parameters were declared. */
export function pick(row: Row, columns: readonly string[]): Row {
  return {
    ...Object.fromEntries(columns.map((column) => [column, cellIn(row, column)])),
    ...rowMark(declaredOf(row)),
  };
}

/**
 * The columns to summarise: the option `metrics`, or else all but the parameters, the indices and the columns of `by`.
 * It refuses an option that names a column which the rows lack.
 */
export function metricsOf(rows: readonly Row[], { by, metrics }: AggregateOptions): readonly string[] {
  const columns = columnsOf(rows);
  const missing = [...by, ...metrics ?? []].find((column) => !columns.includes(column));
  if (missing !== undefined && rows.length > 0) {
    throw new ParameterError("column", missing, `${suggestion(missing, columns)}the rows have ${columns.join(", ")}`);
  }
  const coordinates = [...parametersOf(rows), ...indicesOf(rows), ...by];
  return metrics ?? columns.filter((column) => !coordinates.includes(column));
}

const POOLED = `a summary pools atoms of training with atoms of recall. Add estimator to its by. ${ESTIMATE_ALIKE}`;

/** For each group and metric, the group's first row and the statistics of that metric. */
function summaries(rows: readonly Row[], options: AggregateOptions): [Row, Row][] {
  const chosen = metricsOf(rows, options), statistic = statisticOf(options), column = estimatorColumnFor(rows);
  return groupRows(rows, options.by).flatMap((group) =>
    chosen.flatMap((metric): [Row, Row][] => {
      const measured = group.filter((row) => typeof row[metric] === "number");
      if (measured.length === 0) return [];
      const values = measured.map((row) => Number(row[metric]));
      const { centre, ci_coverage = null, ...spread } = summarizeBy(statistic, values, options);
      const statistics = { metric, [statistic]: centre, ...spread, [coverageColumn(group[0])]: ci_coverage };
      if (!column || !isAtom(metric)) return [[group[0], statistics]];
      const estimator = jointEstimator(measured);
      if (estimator === MIXED) warn(POOLED);
      return [[group[0], { ...statistics, [column]: estimator }]];
    })
  );
}

/** The rows of `summaryTable`. */
export function summaryRows(rows: readonly Row[], options: AggregateOptions): Row[] {
  return summaries(rows, options).map(([member, statistics]) => ({ ...pick(member, options.by), ...statistics }));
}

/** One row per group, with a metric's median under the metric's own name, then its interval and `seeds`. */
export function medianRows(rows: readonly Row[], by: readonly string[], metric: string): Row[] {
  return summaryRows(rows, { by, metrics: [metric] })
    .map((row) =>
      pick({ ...row, [metric]: row.median }, [...by, metric, "ci_low", "ci_high", "seeds", coverageColumn(row)])
    );
}

/**
 * One row per group and metric: the grouping columns, then `metric, median, p05, p95, ci_low, ci_high, seeds`
 * and `ci_coverage`. If some metrics are atoms, a last column has their `estimator`.
 *
 * ```ts
 * import { deepEqual } from "node:assert/strict";
 *
 * const rows = [{ rule: "a", score: 1 }, { rule: "a", score: 3 }, { rule: "b", score: 5 }];
 * deepEqual(summaryTable(rows, { by: ["rule"] }).array("median"), [2, 5]);
 * ```
 */
export function summaryTable(rows: readonly Row[], options: AggregateOptions): ColumnTable {
  // Column by column, since a grid with one seed has several times as many of these rows as it has trials.
  const found = summaries(rows, options), { by } = options;
  const estimator = found.some(([, { metric }]) => isAtom(metric)) ? estimatorColumnFor(rows) ?? [] : [];
  const later = [coverageColumn(rowMark(declaredIn(rows))), estimator].flat().filter((name) => !by.includes(name));
  const names = [...by, ...statisticsBy(statisticOf(options)), ...later];
  const cellsIn = (name: string): Cell[] =>
    found.map(([member, statistics]) =>
      cellIn(by.includes(name) && !STATISTICS.includes(name) ? member : statistics, name)
    );
  return tableOf(names, cellsIn, declaredIn(rows));
}

/**
 * Waits for all rows or trials, or tables of rows, and emits their `summaryTable`.
 *
 * ```ts
 * import { equal } from "node:assert/strict";
 * import { from, lastValueFrom } from "rxjs";
 *
 * const rows = [1, 2, 6].map((score, seed) => ({ rule: "mine", seed, score }));
 * const summary = await lastValueFrom(from(rows).pipe(aggregate({ by: ["rule"] })));
 * equal(summary.get("median"), 2);
 * ```
 */
export function aggregate(options: AggregateOptions): OperatorFunction<object, ColumnTable> {
  statisticOf(options);
  // A trial's patterns and network are let go at once, not kept until the last trial is in.
  return pipe(concatMap(asRows), toArray(), map((rows) => summaryTable(rows, options)));
}
