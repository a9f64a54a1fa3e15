import type { ColumnTable } from "arquero";
import type { Row } from "../../trial/row.ts";
import type { Estimate } from "../display/estimate_text.ts";
import { colorsOf, INK } from "./colors.ts";
import { labelOf } from "./labels.ts";
import {
  type AxisOptions,
  doubtsOf,
  HEADROOM,
  INTERVAL_TITLE,
  type Panel,
  PANEL_SIZE,
  sizesOf,
  TOOLTIP,
  tooltipOf,
} from "./panel.ts";
import { checkColumns, distinctValues, metricRows, warnOfOverlap } from "./selection.ts";

/** Options of `intervals`: the columns to draw, and published values to set beside them. */
export interface IntervalsOptions extends AxisOptions {
  /** A metric of a summary, or a column of any other table. */
  readonly x: string;
  /** The column whose values have a line each. */
  readonly y: string;
  /** The paper's values, by the name of the line. */
  readonly paper?: ReadonlyMap<string, Estimate>;
  /** What to call them in place of "paper". */
  readonly source?: string;
}

const LINE_HEIGHT = 26;

/**
 * A panel with a dot and its 95% interval for each row, in its rule's colour if it is named for one.
 *
 * ```ts
 * import { equal } from "node:assert/strict";
 * import { summaryTable } from "hopflow";
 *
 * const scans = [1.58, 1.6, 1.62].map((capacity) => ({ rule: "redundancy", capacity }));
 * const { subtitle, notes } = intervals(summaryTable(scans, { by: ["rule"] }), { x: "capacity", y: "rule" });
 * equal(subtitle, "3 seeds");
 * equal(notes?.[0], "an interval of 3 seeds covers only 75%");
 * ```
 */
export function intervals(table: ColumnTable, options: IntervalsOptions): Panel {
  const { x, y, where, title = x, paper, source = "paper" } = options;
  checkColumns(table, [y]);
  const rows = metricRows(table, [x], where);
  warnOfOverlap(rows, "line", [y]);
  const names = distinctValues(rows, y).map(String);
  const ours = rows.map(({ [y]: name, median, ci_low, ci_high }): Row => (
    { name: `${name}`, from: "hopflow", value: median, low: ci_low ?? median, high: ci_high ?? median }
  ));
  const theirs = [...paper ?? []].filter(([name]) => names.includes(name))
    .map(([name, { value, low = value, high = value }]): Row => ({ name, from: source, value, low, high }));
  const sources = theirs.length > 0 ? ["hopflow", source] : ["hopflow"];
  const along = {
    type: "quantitative",
    title: labelOf(x),
    scale: { zero: false, nice: false, padding: 16, ...options.domain && { domain: [...options.domain] } },
    axis: { tickCount: 6 },
  } as const;
  const colors = { domain: names, range: names.flatMap((name) => colorsOf([name])) };
  const line = {
    y: {
      field: "name",
      type: "nominal",
      title: null,
      scale: { domain: names },
      axis: { ticks: false, labelPadding: 6 },
    },
    yOffset: { field: "from", type: "nominal", scale: { domain: sources } },
    color: { condition: { test: "datum.from === 'hopflow'", field: "name", scale: colors, legend: null }, value: INK },
  } as const;
  const shape = {
    field: "from",
    scale: { domain: sources, range: ["circle", "diamond"] },
    legend: theirs.length > 0 ? { title: null, symbolFillColor: INK } : null,
  };
  const points = [...ours, ...theirs].map((at) => (
    {
      ...at,
      tooltip: tooltipOf(`${at.name} (${at.from})`, [[along.title, at.value], [INTERVAL_TITLE, at.low, at.high]]),
    }
  ));
  return {
    title,
    subtitle: sizesOf(rows),
    notes: doubtsOf(table, rows, { by: y, hasIntervals: true }),
    view: {
      width: PANEL_SIZE.width,
      height: LINE_HEIGHT * Math.max(1, names.length),
      data: { values: points },
      layer: [
        {
          mark: { type: "rule", strokeWidth: 2 },
          encoding: { ...line, x: { ...along, field: "low" }, x2: { field: "high" } },
        },
        {
          mark: { type: "point", filled: true, size: 60, opacity: 1 },
          encoding: { ...line, x: { ...along, field: "value" }, shape, ...TOOLTIP },
        },
        HEADROOM,
      ],
    },
  };
}
