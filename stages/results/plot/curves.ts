import type { ColumnTable } from "arquero";
import { isAtom } from "../../measure/atoms/estimator.ts";
import type { Row } from "../../trial/row.ts";
import { colorsOf, INK, MAX_SERIES } from "./colors.ts";
import { labelOf } from "./labels.ts";
import {
  type AxisOptions,
  BAND_IS_INTERVAL,
  doubtsOf,
  HEADROOM,
  INTERVAL_TITLE,
  type Panel,
  PANEL_SIZE,
  REMARK,
  sizesOf,
  TOOLTIP,
  tooltipOf,
} from "./panel.ts";
import {
  checkColumns,
  checkNumeric,
  distinctValues,
  DRAWN,
  estimateColumn,
  isSummary,
  metricRows,
  rowsWhere,
  statisticIn,
  warnOfOverlap,
} from "./selection.ts";

/** Options of `curves`: the columns to draw, and how. */
export interface CurvesOptions extends AxisOptions {
  /** The column along the bottom, `load` by default. */
  readonly x?: string;
  /** A metric of a summary, or a column of any other table. Several have a curve each. */
  readonly y: string | readonly string[];
  /** The column whose values have a curve each. */
  readonly color?: string;
  /** The titles of the two axes, in place of the usual ones. */
  readonly xTitle?: string;
  readonly yTitle?: string;
  readonly logX?: boolean;
  /** Makes the vertical axis logarithmic, which needs values above 0. */
  readonly logY?: boolean;
  /** Draws as a histogram, level around each x. */
  readonly steps?: boolean;
  /** Dashed lines at values of x, and diamonds at points, each with a label. */
  readonly marks?: readonly { readonly x: number; readonly y?: number; readonly label: string }[];
  /** A dashed curve from another table with the same x, such as a closed form. */
  readonly beside?: { readonly table: ColumnTable; readonly y: string; readonly label: string };
}

/** The most points of a curve that are drawn as dots. */
const MOST_DOTS = 12;

/** A logarithmic axis has its ticks at the values themselves, if none takes more characters than this. */
const LONGEST_TICK = 7;

const DASHED = [5, 3];

/** The shapes that mark points with a remark. They are not filled, so that several show in one place. */
const REMARK_SHAPES = ["triangle-up", "square", "diamond", "cross"];

function yTitleOf(metrics: readonly string[]): string {
  const others = metrics.filter((metric) => !isAtom(metric));
  if (metrics.length === 1 || others.length === metrics.length) return metrics.map(labelOf).join(", ");
  return others.length === 0 ? "Information (bits)" : "Information (bits), and accuracy";
}

/**
 * A panel of lines. Those of a summary are its medians, in a band from the 5th to the 95th percentile. The band
 * of a comparison or of capacities is their 95% interval. It warns if a curve has several rows at one x.
 *
 * ```ts
 * import { equal } from "node:assert/strict";
 * import { summaryTable } from "hopflow";
 *
 * const rows = [0.1, 0.2].flatMap((load) => [0.8, 1].map((red) => ({ load, red })));
 * equal(curves(summaryTable(rows, { by: ["load"] }), { y: "red" }).subtitle, "2 seeds, 2 loads");
 * ```
 */
export function curves(table: ColumnTable, options: CurvesOptions): Panel {
  const { x = "load", color, where, marks = [], beside, logX, logY } = options;
  const metrics = [options.y].flat();
  checkColumns(table, [x, color]);
  checkNumeric(table, { x });
  const rows = metricRows(table, metrics, where).filter((row) => typeof row[x] === "number");
  warnOfOverlap(rows, "point", [x, color]);
  const named = rows.map((row): Row => (
    { ...row, series: !color ? row[DRAWN] : metrics.length > 1 ? `${row[color]}: ${row[DRAWN]}` : row[color] }
  ));
  const hasIntervals = metrics.some((metric) => metric === estimateColumn(table)) ||
    rows.some((row) => row[BAND_IS_INTERVAL]);
  const sizes = [sizesOf(rows), hasIntervals && "95% intervals"].filter(Boolean).join(", ");
  const series = distinctValues(named, "series"), xs = distinctValues(rows, x);
  // Under fixed names, no column's own name is ever read as a path or an expression.
  const point = (row: Row): Row => (
    { series: `${row.series}`, x: row[x], y: row.median, low: row.p05 ?? row.median, high: row.p95 ?? row.median }
  );
  const theory = beside
    ? metricRows(beside.table, [beside.y]).map((row) => point({ ...row, series: beside.label }))
    : [];
  const domain = [...series.map(String), ...beside ? [beside.label] : []];
  // Series that lack this metric keep their colours free, so that all panels of a table agree.
  const known = color && metrics.length === 1 ? distinctValues(rowsWhere(table, where), color) : series;
  const colored = known.length <= MAX_SERIES ? known : series, colors = colorsOf(colored);

  const along = {
    field: "x",
    type: "quantitative",
    title: options.xTitle ?? labelOf(x),
    scale: { type: logX ? "log" : "linear", zero: false, nice: !logX, padding: logX ? 12 : undefined },
    axis: logX && xs.length <= MOST_DOTS && xs.every((value) => `${value}`.length <= LONGEST_TICK)
      ? { values: xs.map(Number), format: "~f" }
      : { tickCount: 6, tickMinStep: xs.every(Number.isInteger) ? 1 : undefined },
  } as const;
  const domainY = options.domain && { domain: [...options.domain] };
  const up = {
    field: "y",
    type: "quantitative",
    title: options.yTitle ?? yTitleOf(metrics),
    ...domainY && { scale: { ...domainY, nice: true } },
    ...logY && { scale: { ...domainY, type: "log" as const, nice: false, padding: 10 }, axis: { tickCount: 3 } },
  } as const;
  const hue = {
    field: "series",
    type: "nominal",
    scale: { domain, range: [...series.map((one) => colors[colored.indexOf(one)]), INK] },
    legend: domain.length === 1 && !color ? null : {
      title: color && color !== "rule" && color !== "series" ? labelOf(color) : null,
      columns: Math.max(1, Math.floor(52 / (5 + Math.max(...domain.map((name) => name.length))))),
    },
  } as const;
  const lines = marks.filter(({ y }) => y === undefined), diamonds = marks.filter(({ y }) => y !== undefined);
  const label = { type: "text", color: INK, fontSize: 10 } as const;
  const text = { field: "label" }, interpolate = options.steps ? "step" : "linear";
  const hasTwoRanges = isSummary(table) && !hasIntervals, ofCentre = `${INTERVAL_TITLE} of the ${statisticIn(table)}`;
  const points = named.map((row) => {
    const at = point(row), { ci_low = null, ci_high = null } = hasTwoRanges ? row : {};
    const tooltip = tooltipOf(`${at.series}`, [
      [along.title, at.x],
      [up.title, at.y],
      [hasIntervals ? INTERVAL_TITLE : "Band, 5th to 95th percentile", at.low, at.high],
      [ofCentre, ci_low, ci_high],
    ]);
    return { ...at, tooltip };
  });
  const remarked = named.filter((row) => row[REMARK]).map((row) => ({ ...point(row), remark: row[REMARK] }));
  const remarks = {
    data: { values: remarked },
    mark: { type: "point", color: INK, size: 150, strokeWidth: 1.2, opacity: 1 } as const,
    encoding: { x: along, y: up, shape: { field: "remark", title: null, scale: { range: REMARK_SHAPES } } },
  };
  return {
    title: options.title ?? metrics.join(", "),
    subtitle: sizes,
    notes: doubtsOf(table, rows, { by: color, hasIntervals }),
    view: {
      ...PANEL_SIZE,
      data: { values: points },
      layer: [
        {
          // With `opacity`, each band would be rasterised as a layer of its own, which is three times as slow.
          mark: { type: "area", fillOpacity: 0.2, interpolate },
          encoding: { x: along, y: { ...up, field: "low" }, y2: { field: "high" }, color: hue },
        },
        {
          mark: { type: "line", interpolate, point: xs.length <= MOST_DOTS },
          encoding: { x: along, y: up, color: hue, ...TOOLTIP },
        },
        {
          data: { values: theory },
          mark: { type: "line", strokeDash: DASHED, strokeWidth: 1.3 },
          encoding: { x: along, y: up, color: hue },
        },
        { data: { values: lines }, mark: { type: "rule", color: INK, strokeDash: DASHED }, encoding: { x: along } },
        { data: { values: lines }, mark: { ...label, y: -7 }, encoding: { x: along, text } },
        {
          data: { values: diamonds },
          mark: { type: "point", shape: "diamond", color: INK, size: 70, opacity: 1 },
          encoding: { x: along, y: up },
        },
        { data: { values: diamonds }, mark: { ...label, dy: 15 }, encoding: { x: along, y: up, text } },
        ...remarked.length > 0 ? [remarks] : [],
        HEADROOM,
      ],
    },
  };
}
