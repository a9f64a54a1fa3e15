import type { ColumnTable } from "arquero";
import { ParameterError } from "../../../datasets/base/parameter_error.ts";
import type { Row } from "../../trial/row.ts";
import { rowsIn } from "../aggregate/result_table.ts";
import { shortText } from "../display/table_html.ts";
import { wrapText } from "../display/wrap_text.ts";
import { labelOf } from "./labels.ts";
import { doubtsOf, type Panel, type PanelOptions, sizesOf } from "./panel.ts";
import { checkColumns, checkNumeric, distinctValues, metricRows, warnOfOverlap } from "./selection.ts";

/** Options of `heatmap`: the columns to draw, and how. */
export interface HeatmapOptions extends PanelOptions {
  /** The columns that place a cell. */
  readonly x: string;
  readonly y: string;
  /** What colours it: a metric of a summary, or a column of any other table. */
  readonly value: string;
  /** Columns whose values have a map each, side by side and one above the other. */
  readonly column?: string;
  readonly row?: string;
  /** The side of one map in pixels, 240 by default. */
  readonly size?: number;
  /** The ends of the colour scale. One that spans 0 goes from blue to orange. */
  readonly domain?: readonly [number, number];
  /** For values that are names: the colour of each. */
  readonly colors?: Readonly<Record<string, string>>;
  /** Draws as a picture or a matrix: from the top down, and without axes. */
  readonly image?: boolean;
  /** Gives each value of x and y a cell of the same size, however they are spaced. A `mark` or a line cannot go with it. */
  readonly evenly?: boolean;
  /** A place to mark with a ring. */
  readonly mark?: { readonly x: number; readonly y: number };
  /** A dashed line through the rows of another table with the same x and y, such as a closed form. */
  readonly beside?: { readonly table: ColumnTable; readonly label: string };
}

/** The mean width of a letter in the title of an axis, in pixels. */
const LETTER = 6;

/** The most labels on an axis whose cells lie evenly. */
const MOST_LABELS = 5;

/** How the cells lie along one column. */
interface CellAxis {
  /** Where the middle of a row's cell is. */
  placeOf(row: Row): number;
  /** Half the width of a cell. */
  readonly half: number;
  /** The range that all cells cover. */
  readonly domain: number[];
  /** What the axis needs to name its places by their values. */
  readonly labels?: { values: number[]; labelExpr: string };
}

/** Lays cells at their values, where uneven ones leave gaps, or `evenly` at their ranks. */
function cellAxisOf(rows: readonly Row[], column: string, evenly = false): CellAxis {
  const values = distinctValues(rows, column).map(Number), places = evenly ? [...values.keys()] : values;
  const gaps = places.slice(1).map((place, k) => place - places[k]);
  const half = gaps.length > 0 ? Math.min(...gaps) / 2 : 0.5, stride = Math.ceil(places.length / MOST_LABELS);
  const texts = JSON.stringify(values.map((value) => shortText(value).replace(/^-/, "−")));
  return {
    placeOf: (row) => evenly ? values.indexOf(Number(row[column])) : Number(row[column]),
    half,
    domain: [places[0] - half, places[places.length - 1] + half],
    ...evenly &&
      { labels: { values: places.filter((rank) => rank % stride === 0), labelExpr: `${texts}[datum.value]` } },
  };
}

/** Joins neighbouring cells of a row that have the same value, which makes a picture's file several times smaller. */
function inRuns(cells: readonly Row[]): Row[] {
  const runs: Row[] = [];
  for (const cell of cells) {
    const last = runs.at(-1);
    const carriesOn = last?.x2 === cell.x && ["y", "value", "column", "row"].every((key) => last[key] === cell[key]);
    if (carriesOn) runs[runs.length - 1] = { ...last, x2: cell.x2 };
    else runs.push(cell);
  }
  return runs;
}

/**
 * A panel of coloured cells on a grid, or of a grid of such maps. It warns if a cell has several rows.
 *
 * ```ts
 * import { equal } from "node:assert/strict";
 * import { toTable } from "hopflow";
 *
 * const cells = toTable([0, 1].flatMap((a) => [0, 1, 2].map((b) => ({ a, b, sum: a + b }))));
 * equal(heatmap(cells, { x: "a", y: "b", value: "sum" }).subtitle, "2 × 3 cells");
 * ```
 */
export function heatmap(table: ColumnTable, options: HeatmapOptions): Panel {
  const { x, y, value, column, row, where, title = value, size = 240, domain, colors, image, mark, beside } = options;
  checkColumns(table, [x, y, column, row]);
  checkNumeric(table, { x, y });
  if (options.evenly && (mark || beside)) {
    throw new ParameterError("evenly", true, "a mark or a line needs the cells at their values");
  }
  const rows = metricRows(table, [value], where);
  warnOfOverlap(rows, "cell", [x, y, column, row]);
  const [across, up] = [x, y].map((name) => cellAxisOf(rows, name, options.evenly));
  const cells = rows.map((cell): Row => ({
    x: across.placeOf(cell) - across.half,
    x2: across.placeOf(cell) + across.half,
    y: up.placeOf(cell) - up.half,
    y2: up.placeOf(cell) + up.half,
    value: cell.median,
    ...column && { column: cell[column] },
    ...row && { row: cell[row] },
  }));
  const values = image && colors ? inRuns(cells) : cells;

  // Maps that stand side by side would run their titles into each other.
  const titleOf = (name: string): string | string[] =>
    column && LETTER * labelOf(name).length > size + 2 * LETTER
      ? wrapText(labelOf(name), size / LETTER)
      : labelOf(name);
  const place = (field: "x" | "y", name: string, { domain, labels }: CellAxis) =>
    ({
      field,
      type: "quantitative",
      scale: { domain, nice: false, zero: false, reverse: image && field === "y" },
      axis: image
        ? null
        : { title: titleOf(name), grid: false, tickCount: labels ? undefined : size < 150 ? 2 : 4, ...labels },
    }) as const;
  const position = { x: place("x", x, across), y: place("y", y, up) };
  const diverging = domain && domain[0] < 0 && domain[1] > 0;
  const color = colors
    ? { type: "nominal", title: null, scale: { domain: Object.keys(colors), range: Object.values(colors) } } as const
    : {
      type: "quantitative",
      title: labelOf(value),
      scale: { scheme: diverging ? "blueorange" : "viridis", domain: domain && [...domain], clamp: true },
    } as const;
  if (beside) checkColumns(beside.table, [x, y]);
  const line = beside && rowsIn(beside.table).map((point, order) => ({ x: point[x], y: point[y], order }));
  const map = {
    width: size,
    height: size,
    layer: [
      {
        // Each cell reaches half a pixel into its neighbours, or hairlines would show between them.
        mark: { type: "rect", x2Offset: 0.5, [image ? "y2Offset" : "yOffset"]: 0.5 } as const,
        encoding: {
          ...position,
          x2: { field: "x2" },
          y2: { field: "y2" },
          color: { field: "value", ...color },
        },
      },
      ...[{ stroke: "white", strokeWidth: 4 }, { stroke: "black", strokeWidth: 1.5 }].flatMap((ring) =>
        mark
          ? {
            data: { values: [mark] },
            mark: { type: "point", size: 90, opacity: 1, ...ring } as const,
            encoding: position,
          }
          : []
      ),
      ...[{ stroke: "white", strokeWidth: 3.5 }, { stroke: "black", strokeWidth: 1.5, strokeDash: [5, 3] }].flatMap((
        pen,
      ) =>
        line
          ? {
            data: { values: line },
            mark: { type: "line" as const, clip: true, ...pen },
            encoding: { ...position, order: { field: "order" } },
          }
          : []
      ),
    ],
  };
  const facet = (field: "column" | "row", name?: string, descending = false) =>
    name === undefined ? {} : {
      [field]: {
        field,
        title: name === "series" ? null : labelOf(name),
        sort: descending ? distinctValues(rows, name).reverse() : distinctValues(rows, name),
        header: field === "row" ? { orient: "right", labelAngle: 0, labelAlign: "left" } : {},
      },
    };
  const grid = (...names: (string | undefined)[]): string =>
    names.map((name) => name ? distinctValues(rows, name).length : 1).join(" × ");
  const maps = column || row ? `${grid(column, row)} maps of ` : "";
  const sizes = [sizesOf(rows), !image && `${maps}${grid(x, y)} cells`].filter(Boolean).join(", ");
  return {
    title,
    subtitle: sizes,
    notes: [...beside ? [`Dashed: ${beside.label}`] : [], ...doubtsOf(table, rows, { by: column })],
    view: column || row
      ? { data: { values }, facet: { ...facet("column", column), ...facet("row", row, !image) }, spec: map, spacing: 8 }
      : { data: { values }, ...map },
  };
}
