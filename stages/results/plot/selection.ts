import type { ColumnTable } from "arquero";
import { ParameterError, suggestion } from "../../../datasets/base/parameter_error.ts";
import type { Cell } from "../../trial/cell.ts";
import { indicesOf, parametersOf, type Row, varyingColumns } from "../../trial/row.ts";
import { warn } from "../../trial/warn.ts";
import { groupRows, statisticsBy } from "../aggregate/aggregate.ts";
import { rowsIn } from "../aggregate/result_table.ts";
import { type Statistic, STATISTICS } from "../aggregate/summarize.ts";
import { columnsOf } from "../aggregate/tabulate.ts";

/** The value that a column must have, or a list of those that it may have. */
export type Where = Readonly<Record<string, Cell | readonly Cell[]>>;

/** Refuses a column that the table lacks. */
export function checkColumns(table: ColumnTable, wanted: readonly (string | undefined)[]): void {
  const columns = table.columnNames();
  const missing = wanted.find((name) => name !== undefined && !columns.includes(name));
  if (missing === undefined) return;
  const hint = columns.length > 0 ? `${suggestion(missing, columns)}the table has ${columns.join(", ")}` : "";
  throw new ParameterError("column", missing, hint || "the table is empty");
}

/** Refuses an option that names a column with anything in it but numbers and empty cells. */
export function checkNumeric(table: ColumnTable, options: Readonly<Record<string, string>>): void {
  for (const [option, column] of Object.entries(options)) {
    if (Array.from(table.column(column) ?? []).every((cell) => cell === null || typeof cell === "number")) continue;
    throw new ParameterError(option, column, "it takes a column of numbers");
  }
}

/** Refuses a summary with a statistic that is no number, which would be drawn as a gap or as 0. */
function checkStatistics(summary: ColumnTable): void {
  for (const column of statisticsBy(statisticIn(summary)).filter((name) => name !== "metric")) {
    const row = Array.from(summary.column(column) ?? []).findIndex((cell) => typeof cell !== "number");
    if (row >= 0) throw new ParameterError("column", column, `its row ${row + 1} holds no number`);
  }
}

/** The rows of a table that meet every condition. In a summary of means, each row gets its mean as `median` too. */
export function rowsWhere(table: ColumnTable, where: Where = {}): Row[] {
  checkColumns(table, Object.keys(where));
  if (isSummary(table)) checkStatistics(table);
  const conditions = Object.entries(where).map(([column, values]) => ({ column, values: new Set([values].flat()) }));
  const rows = rowsIn(table).filter((row) => conditions.every(({ column, values }) => values.has(row[column])));
  return isSummary(table) && statisticIn(table) === "mean" ? rows.map((row) => ({ ...row, median: row.mean })) : rows;
}

/** The values in a column, each once: numbers from low to high, and others as they come. */
export function distinctValues(rows: readonly Row[], column: string): Cell[] {
  const values = [...new Set(rows.map((row) => row[column] ?? null))].filter((value) => value !== null);
  return values.every((value) => typeof value === "number") ? values.sort((a, b) => a - b) : values;
}

/** The column in which a summary has its centres. */
export const statisticIn = (summary: ColumnTable): Statistic =>
  summary.columnNames().includes("median") ? "median" : "mean";

/** Whether a table has the columns that `aggregate` gives. */
export function isSummary(table: ColumnTable): boolean {
  return statisticsBy(statisticIn(table)).every((column) => table.columnNames().includes(column));
}

/** The key under which a row to be drawn has the name of its metric. A comparison has a column `metric` of its own. */
export const DRAWN = "name of what is drawn";

/**
 * A summary's rows for these metrics. Of any other table, the columns of those names take the place of medians, and the
 * one just before `ci_low` has that interval as its band.
 */
export function metricRows(table: ColumnTable, metrics: readonly string[], where?: Where): Row[] {
  const rows = rowsWhere(table, where);
  if (!isSummary(table)) {
    checkColumns(table, metrics);
    return metrics.flatMap((metric) =>
      rows.map((row) => ({
        ...row,
        [DRAWN]: metric,
        median: row[metric],
        ...metric === estimateColumn(table) && { p05: row.ci_low, p95: row.ci_high },
      }))
    );
  }
  const known = [...new Set(Array.from(table.array("metric"), String))];
  const missing = metrics.find((metric) => !known.includes(metric));
  if (missing !== undefined && known.length > 0) {
    throw new ParameterError("metric", missing, `${suggestion(missing, known)}the summary has ${known.join(", ")}`);
  }
  return metrics.flatMap((metric) =>
    rows.filter((row) => row.metric === metric).map((row) => ({ ...row, [DRAWN]: metric }))
  );
}

/** The column that a table's `ci_low` and `ci_high` are the interval of, if it is no summary: the one before them. */
export function estimateColumn(table: ColumnTable): string | undefined {
  const columns = table.columnNames();
  return columns.includes("ci_high") && !isSummary(table) ? columns[columns.indexOf("ci_low") - 1] : undefined;
}

/** Warns if a panel has several rows with different values for one `place`, which these columns of a row give. */
export function warnOfOverlap(rows: readonly Row[], place: string, columns: readonly (string | undefined)[]): void {
  const placing = [DRAWN, ...columns.filter((column) => column !== undefined)];
  const crowded = groupRows(rows, placing).filter((same) => same.some(({ median }) => median !== same[0].median));
  if (crowded.length === 0) return;
  const differing = [...new Set(crowded.flatMap((same) => varyingColumns(same, columnsOf(same))))];
  const coordinates = [...parametersOf(rows), ...indicesOf(rows), "metric"], results = [...STATISTICS, rows[0][DRAWN]];
  const [named, others] = [
    differing.filter((name) => coordinates.includes(name)),
    differing.filter((name) => !results.includes(name)),
  ];
  const which = (named.length > 0 ? named : others).join(", ") || "nothing but their values";
  warn(
    `a panel of ${rows[0][DRAWN]} has several rows for one ${place}, which differ in ${which}. ` +
      "Choose one with where, draw them apart, or aggregate them first.",
  );
}
