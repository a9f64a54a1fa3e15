import type { Figure } from "../figure.ts";
import { isSpecPart, partOr, rewritten, type SpecPart } from "./rewritten.ts";
import { titleLines, wrapped } from "./wrapped.ts";

/** The plotting areas of a figure in pixels. Where a size is not given, it is the former one times `factor`. */
interface PanelSizes {
  readonly factor: number;
  readonly width?: number;
  readonly height?: number;
}

/** The side that Vega-Lite gives a view that states none. */
const USUAL_SIDE = 300;

/** The least height of a panel of curves, in pixels. Under it, the title of its axis would take more room than the curves. */
const LEAST_HEIGHT = 130;

/** The height that keeps a view's shape at another width. Only a square one may get very low. */
const heightFor = (across: number, width: number, height: number): number =>
  Math.max(Math.round(height * across / width), width === height ? 0 : Math.min(height, LEAST_HEIGHT));

const encodingsOf = (view: SpecPart): SpecPart[] =>
  [view, view.layer].flat().map((layer) => partOr(partOr(layer).encoding));

/** A copy of a view in which no axis has a title that is longer than itself. */
function withTitlesWrapped(view: SpecPart): SpecPart {
  return rewritten(view, (part, key) => {
    const length = key === "x" ? view.width : key === "y" ? view.height : undefined;
    if (typeof length !== "number") return part;
    const fitted = (holder: SpecPart): SpecPart =>
      holder.title ? { ...holder, title: wrapped(titleLines(holder.title).join(" "), length) } : holder;
    return { ...fitted(part), ...isSpecPart(part.axis) && { axis: fitted(part.axis) } };
  });
}

/** A copy of a figure with other plotting areas. Lines of dots keep their height, and what is laid out in pixels its size. */
export function resized(drawn: Figure, { factor, width, height }: PanelSizes): Figure {
  const side = Math.round(USUAL_SIDE * factor);
  const view = { ...drawn.config?.view, continuousWidth: width ?? side, continuousHeight: height ?? side };
  return rewritten({ ...drawn, config: { ...drawn.config, view } }, (part) => {
    const isView = "layer" in part || "mark" in part, encodings = encodingsOf(part);
    if (!isView || typeof part.width !== "number" || encodings.some(({ x }) => partOr(x).scale === null)) return part;
    const across = width ?? Math.floor(part.width * factor),
      hasLines = encodings.some(({ y }) => partOr(y).type === "nominal");
    const up = typeof part.height === "number" && !hasLines &&
      { height: height ?? heightFor(across, part.width, part.height) };
    return withTitlesWrapped({ ...part, width: across, ...up });
  });
}
