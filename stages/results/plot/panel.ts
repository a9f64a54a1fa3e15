import type { ColumnTable } from "arquero";
import type { TopLevelSpec } from "vega-lite";
import { hasEpochs } from "../../learn/rules/rules.ts";
import { isAtom } from "../../measure/atoms/estimator.ts";
import type { Cell } from "../../trial/cell.ts";
import type { Row } from "../../trial/row.ts";
import { shortCoverage } from "../aggregate/coverage.ts";
import { areMixed, estimatorsInWords } from "../aggregate/estimators.ts";
import { rowsIn } from "../aggregate/result_table.ts";
import { shortText } from "../display/table_html.ts";
import { wrapText } from "../display/wrap_text.ts";
import { distinctValues, DRAWN, type Where } from "./selection.ts";

/** One part of a figure: a Vega-Lite view with its data, and the lines above it. */
export interface Panel {
  readonly title: string;
  /** The sizes and seeds of what it shows. It may have several lines. */
  readonly subtitle: string;
  /** Further lines under the subtitle, such as that its intervals cover less than they should. */
  readonly notes?: readonly string[];
  readonly view: Extract<TopLevelSpec, { concat: unknown }>["concat"][number];
}

/** The options that every kind of panel takes. */
export interface PanelOptions {
  /** The panel's title. By default, the name of what it shows. */
  readonly title?: string;
  /** Which rows to draw. */
  readonly where?: Where;
}

/** The options of the panels that show their values along an axis: `curves` and `intervals`. */
export interface AxisOptions extends PanelOptions {
  /** The ends of that axis, so that panels can share a scale. */
  readonly domain?: readonly [number, number];
}

/** A column for a word or two on a row, such as that its capacity is a lower bound. A panel marks such a point. */
export const REMARK = "remark on the point";

/** A column that is true in a summary whose percentiles are really the ends of its intervals. */
export const BAND_IS_INTERVAL = "the band is the interval";

/** The plotting area of a panel, in pixels. Two fit across a page. */
export const PANEL_SIZE = { width: 320, height: 200 };

/** The most characters in a line of small print, which is then about as wide as a panel. */
export const SMALL_PRINT = 68;

/** An invisible layer that keeps the titles in a row of panels level, whatever reaches over the top of a panel. */
export const HEADROOM = {
  data: { values: [{}] },
  mark: { type: "rule", strokeOpacity: 0 } as const,
  encoding: { x: { value: 0 }, y: { value: -14 }, y2: { value: 0 } },
};

/** A panel's sizes, such as "N = 100, 5000 epochs, 20 seeds, 25 loads", as far as the rows have those columns. */
export function sizesOf(rows: readonly Row[]): string {
  const span = (column: string, among = rows): string | undefined => {
    const values = distinctValues(among, column);
    return values.length > 1 ? `${values[0]} to ${values.at(-1)}` : values[0]?.toString();
  };
  const counted = (count: string | undefined, noun: string): string | undefined =>
    count && `${count} ${noun}${count === "1" ? "" : "s"}`;
  const [sizes, loads] = [distinctValues(rows, "neurons"), distinctValues(rows, "load")];
  // Larger networks often have fewer seeds, and then each size's are given.
  const seeds = sizes.map((size) => span("seeds", rows.filter(({ neurons }) => neurons === size)));
  const uneven = new Set(seeds).size > 1;
  return [
    sizes.length > 0 && `N = ${uneven ? sizes.join("/") : span("neurons")}`,
    counted(span("epochs", rows.filter(hasEpochs)), "epoch"),
    counted(uneven ? seeds.join("/") : span("seeds"), "seed"),
    loads.length > 1 ? `${loads.length} loads` : loads.length === 1 && `load ${loads[0]}`,
    span("load_step") && `load steps of ${span("load_step")}`,
  ].filter(Boolean).join(", ");
}

/** A line on the estimator of the atoms in these rows, unless all in their table have the same. `by` names a series. */
function estimatorLine(table: ColumnTable, rows: readonly Row[], by?: string): string | undefined {
  const atoms = rows.filter((row) => isAtom(row[DRAWN]) || isAtom(row.metric));
  if (atoms.length === 0) return undefined;
  const all = rowsIn(table).filter(({ metric }) => metric === undefined || isAtom(metric));
  return areMixed(all) ? `estimator: ${estimatorsInWords(atoms, by)}` : undefined;
}

/** What a panel shows of its rows besides their values: the column that names a series, and whether it has intervals. */
interface Shown {
  readonly by?: string;
  readonly hasIntervals?: boolean;
}

/** The lines under a panel's sizes: the level of its intervals if that falls short, and its atoms' estimator. */
export function doubtsOf(table: ColumnTable, rows: readonly Row[], { by, hasIntervals }: Shown = {}): string[] {
  const doubts = [hasIntervals ? shortCoverage(rows) : undefined, estimatorLine(table, rows, by)];
  return doubts.flatMap((doubt) => doubt ? wrapText(doubt, SMALL_PRINT) : []);
}

/** A line of a tooltip: a value, or the two ends of a range. A range without a width is left out. */
type TooltipLine = readonly [title: string, value: Cell] | readonly [title: string, low: Cell, high: Cell];

/** What a tooltip calls the range from `ci_low` to `ci_high`. */
export const INTERVAL_TITLE = "95% interval";

/** The text that a point shows under the pointer. It goes in as data, since Vega-Lite reads titles as expressions. */
export function tooltipOf(name: string, lines: readonly TooltipLine[]): string {
  const texts = lines.flatMap(([title, ...values]) =>
    values.length > 1 && values[0] === values[1] ? [] : `${title}: ${values.map(shortText).join(" to ")}`
  );
  return [name, ...texts].join("\n");
}

/** The Vega-Lite encoding that shows a point's field `tooltip` under the pointer. */
export const TOOLTIP = { tooltip: { field: "tooltip" } };

/** A copy of a panel with any text under its subtitle, broken into lines. */
export function withSmallPrint(panel: Panel, text = ""): Panel {
  return { ...panel, notes: [...panel.notes ?? [], ...wrapText(text, SMALL_PRINT)] };
}
