// A metric against two numbers, where a curve for each value of the second would be a tangle.

import { GAMMA_COLUMNS, indicesOf, type Row } from "../../../trial/row.ts";
import { groupRows } from "../../aggregate/aggregate.ts";
import { conditionName } from "../../aggregate/conditions.ts";
import { toTable } from "../../aggregate/tabulate.ts";
import { MAX_SHADES } from "../colors.ts";
import { heatmap } from "../heatmap.ts";
import { titleOf } from "../labels.ts";
import { type Panel, PANEL_SIZE, REMARK } from "../panel.ts";
import { distinctValues } from "../selection.ts";
import { kinOf } from "./metric_panels.ts";

/** The fewest values along a side of a map. */
const LEAST_VALUES = 5;

/** The most maps in a panel, and the most cells. */
const MOST_MAPS = 3, MOST_CELLS = 2500;

/** The ends of the colour scale, if a metric shares it with related ones or has values of both signs. */
function colorDomain(rows: readonly Row[], metric: string): [number, number] | undefined {
  const among = rows.filter((row) => kinOf(metric).includes(`${row.metric}`)),
    isShared = distinctValues(among, "metric").length > 1;
  const values = distinctValues(among, "median").map(Number), low = values[0];
  const high = Math.max(values[values.length - 1], isShared ? 1 : 0), largest = Math.max(high, -low);
  // Values just under 0, as of a cosine by chance, are not worth half of the scale.
  if (high > 0 && low < -0.15 * high) return [-largest, largest];
  return isShared ? [0, high] : undefined;
}

/**
 * A heatmap of a metric for each of its other conditions, if two of these `columns` are numbers with many values. The γ of
 * goals that are spelt out count as numbers. A learning curve stays a curve, and so does one with remarks on its points.
 */
export function mapPanel(all: readonly Row[], columns: readonly string[], metric: string): Panel | undefined {
  const rows = all.filter((row) => row.metric === metric),
    countOf = (column: string) => distinctValues(rows, column).length;
  const isOfGoals = columns.includes("rule") && rows.every(({ rule }) => `${rule}`.includes("=")) &&
    GAMMA_COLUMNS[0] in rows[0];
  const varying = isOfGoals
    ? [...columns.filter((name) => name !== "rule"), ...GAMMA_COLUMNS.filter((name) => countOf(name) > 1)]
    : columns;
  const [x, ...numbers] = varying.filter((name) =>
    countOf(name) >= LEAST_VALUES && rows.every((row) => typeof row[name] === "number")
  );
  const [y] = numbers.toSorted((a, b) => countOf(b) - countOf(a));
  if (!y || indicesOf(rows).includes(x) || rows.length > MOST_CELLS || rows.some((row) => row[REMARK])) {
    return undefined;
  }

  const others = varying.filter((name) => name !== x && name !== y), maps = groupRows(rows, others).length;
  const isTangle = isOfGoals || maps * countOf(y) > MAX_SHADES;
  if (!isTangle || maps > MOST_MAPS) return undefined;
  const table = toTable(all.map((row) => ({ ...row, series: conditionName(row, others) })));
  return heatmap(table, {
    x,
    y,
    value: metric,
    title: titleOf(metric),
    evenly: true,
    domain: colorDomain(all, metric),
    column: maps > 1 ? "series" : undefined,
    size: Math.min(PANEL_SIZE.height, Math.floor(PANEL_SIZE.width / maps)),
  });
}
