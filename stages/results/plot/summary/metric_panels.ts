// The panels of lines or dots that a summary's metrics get.

import { median } from "../../../math/numerics/quantile.ts";
import { ATOMS } from "../../../math/pid/atoms.ts";
import type { Row } from "../../../trial/row.ts";
import { groupRows } from "../../aggregate/aggregate.ts";
import { toTable } from "../../aggregate/tabulate.ts";
import { curves } from "../curves.ts";
import type { Estimate } from "../../display/estimate_text.ts";
import { intervals } from "../intervals.ts";
import { titleOf } from "../labels.ts";
import { type Panel, REMARK, withSmallPrint } from "../panel.ts";
import { distinctValues } from "../selection.ts";

/** The metrics of the first panels, in pairs that share a row and a scale. */
export const RECALL_METRICS = [["accuracy_cos", "accuracy_unseen"], ["accuracy_threshold", "fixed_points"]];

/** The statistics that place a point and its band. */
export const HEIGHTS = ["median", "p05", "p95", "ci_low", "ci_high"];

/** The most sets of coinciding curves that a panel names. */
const MOST_NAMED = 3;

/** Some rows of a summary, ready to be drawn. */
export interface Series {
  readonly rows: readonly Row[];
  /** The column that tells the series apart. */
  readonly color: string;
}

/** The metrics that share a scale with this one, itself among them. */
export const kinOf = (metric: string): readonly string[] =>
  [...RECALL_METRICS, ATOMS].find((metrics) => metrics.some((name) => name === metric)) ?? [metric];

/** The range of the axis that a metric shares with related ones, such as its control, if the rows have any. */
function sharedDomain(rows: readonly Row[], metric: string): [number, number] | undefined {
  const among = rows.filter((row) => kinOf(metric).includes(`${row.metric}`));
  if (distinctValues(among, "metric").length < 2) return undefined;
  const heights = among.flatMap((row) => HEIGHTS.map((name) => Number(row[name])));
  return [heights.reduce((a, b) => Math.min(a, b), 0), heights.reduce((a, b) => Math.max(a, b), 1)];
}

/** Whether values span two decades, and are spread more evenly in their logarithm than as they are. */
function isLogarithmic(rows: readonly Row[], x: string): boolean {
  const values = distinctValues(rows, x).filter((value) => typeof value === "number");
  if (x === "epoch") return !values.includes(0);
  const [low, high, middle] = [Math.min(...values), Math.max(...values), median(values)];
  return low > 0 && high >= 100 * low && Math.abs(middle - Math.sqrt(low * high)) < Math.abs(middle - (low + high) / 2);
}

/** The rows of each series that has these metrics, in sets of those whose lines are the very same. */
function coinciding({ rows, color }: Series, x: string, metrics: readonly string[]): Row[][][] {
  const all = groupRows(rows.filter(({ metric }) => metrics.includes(`${metric}`)), [color]);
  return [...Map.groupBy(all, (own) => own.map((row) => [row.metric, row[x], row.median]).join()).values()];
}

const namesOf = (same: readonly Row[][], color: string): string =>
  same.map(([row]) => color === "series" ? row.series : `${color} ${row[color]}`).join(" = ");

/** A panel with a dot for each series. */
export function dotPanel({ rows, color }: Series, metric: string, paper?: ReadonlyMap<string, Estimate>): Panel {
  const nameOf = (row: Row): string => row[REMARK] ? `${row[color]} (${row[REMARK]})` : `${row[color]}`;
  const known = rows.flatMap((row) =>
    [paper?.get(`${row[color]}`) ?? []].flat().map((value) => [nameOf(row), value] as const)
  );
  const remarked = rows.some((row) => row[REMARK]) ? rows.map((row) => ({ ...row, [color]: nameOf(row) })) : rows;
  const domain = sharedDomain(rows, metric);
  return intervals(toTable(remarked), { x: metric, y: color, paper: new Map(known), title: titleOf(metric), domain });
}

/** A panel with a curve for each series. It says which curves hide one another. */
export function curvePanel(series: Series, x: string, metric: string): Panel {
  const { rows, color } = series;
  if (!rows.some((row) => row.metric === metric && row[x] !== null)) return dotPanel(series, metric);
  const options = { x, y: metric, color, logX: isLogarithmic(rows, x), title: titleOf(metric) };
  const panel = curves(toTable(rows), { ...options, domain: sharedDomain(rows, metric) });
  const sets = coinciding(series, x, [metric]), hidden = sets.filter(({ length }) => length > 1);
  if (hidden.length === 0) return panel;
  const named = hidden.slice(0, MOST_NAMED).map((same) => namesOf(same, color));
  if (hidden.length > MOST_NAMED) named.push("and more");
  return withSmallPrint(panel, sets.length === 1 ? "all curves coincide" : `curves coincide: ${named.join("; ")}`);
}

/** For each series, a panel with a curve for each of these atoms. Series with the same curves share one. */
export function profilePanels(series: Series, x: string, atoms: readonly string[], name: string): Panel[] {
  const { rows, color } = series, table = toTable(rows);
  const options = { x, y: atoms, logX: isLogarithmic(rows, x), domain: sharedDomain(rows, atoms[0]) };
  return coinciding(series, x, atoms).map((same) =>
    curves(table, { ...options, where: { [color]: same[0][0][color] }, title: `${name}: ${namesOf(same, color)}` })
  );
}
