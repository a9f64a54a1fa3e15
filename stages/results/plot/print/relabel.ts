import type { Figure } from "../figure.ts";
import { textWidth } from "../render.ts";
import { partOr, rewritten } from "./rewritten.ts";
import { titleLines } from "./wrapped.ts";

/** The Vega-Lite channels whose values are named, each with the part that names them. */
const NAMED_BY = new Map(Object.entries({
  color: "legend",
  shape: "legend",
  x: "axis",
  y: "axis",
  column: "header",
  row: "header",
}));

/** The pixels that an entry of a legend takes besides its text. */
const SYMBOL = 26;

/** The most columns in which a legend of these labels stays within `room` pixels. */
function legendColumns(labels: readonly string[], room: number): number {
  const widths = labels.map((label) => SYMBOL + textWidth({}, label));
  const widthOf = (columns: number): number =>
    Map.groupBy(widths, (_, k) => k % columns).values().reduce((sum, column) => sum + Math.max(...column), 0);
  return labels.findLastIndex((_, k) => widthOf(k + 1) <= room) + 1 || 1;
}

/**
 * A copy of a figure with new texts for some labels and titles of its legends and axes. Each legend gets as many columns
 * as fit under a panel of `room` pixels.
 */
export function relabelled(drawn: Figure, labels: ReadonlyMap<string, string>, room: number): Figure {
  const renamed = (text: unknown): string => labels.get(`${text}`) ?? `${text}`;
  // The texts go in as JSON, which Vega reads as nothing but texts.
  const place = `indexof(${JSON.stringify([...labels.keys()])}, '' + datum.label)`;
  const labelExpr = `${place} < 0 ? datum.label : ${JSON.stringify([...labels.values()])}[${place}]`;
  return rewritten(drawn, (part, key) => {
    const title = labels.get(titleLines(part.title).join(" ")),
      titled = title === undefined ? part : { ...part, title };
    const guide = NAMED_BY.get(key);
    if (!guide || !("field" in part) || part.type === "quantitative" || part[guide] === null) return titled;
    const own = partOr(part[guide]), { domain } = partOr(part.scale);
    const columns = "columns" in own && Array.isArray(domain) && { columns: legendColumns(domain.map(renamed), room) };
    return { ...titled, [guide]: { ...own, ...columns, ...labels.size > 0 && { labelExpr } } };
  });
}
