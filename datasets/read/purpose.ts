// What a format must know to read patterns or cues: how many of its rows are wanted, and how many are too many.

import { LIMITS, sizeProblem } from "../base/limits.ts";
import type { Expectation, Layout } from "../patterns/read_options.ts";
import { planeOf, shapeIn } from "../patterns/shape.ts";
import type { Extent, Purpose } from "../sheets/sheet.ts";

/** Why so many rows are too much as patterns, if they are. It suggests `--layout columns` if that would fit. */
export function rowsProblem(width: number, count: number): string | undefined {
  const problem = sizeProblem(width, count), fitsAsColumns = count > 1 && !sizeProblem(count, width);
  return problem && fitsAsColumns ? `${problem}. If each column is a pattern, give --layout columns` : problem;
}

function problemBy(layout: Layout | undefined, { count, width, axes }: Extent, resize?: string): string | undefined {
  const last = axes?.at(-1) || width, plane = planeOf(axes);
  if (layout === "columns") return sizeProblem(count * width / last, last);
  if (plane && resize !== undefined && plane.width * plane.height <= LIMITS.imagePixels) {
    const size = shapeIn(resize);
    return sizeProblem(size.width * size.height, count);
  }
  // How many rows make a grid is not known yet.
  if (layout === "grids" && !plane && count * width <= LIMITS.elements) return undefined;
  const problem = rowsProblem(width, count);
  return problem && plane && width > LIMITS.neurons
    ? `${sizeProblem(width, count)}, so make them fewer with --resize WxH`
    : problem;
}

/**
 * The purpose of reading patterns or cues. `stored` is the layout of a network's patterns, which the cues may share.
 */
export function purposeOf(expected: Expectation, stored?: Layout): Purpose {
  const { first = Infinity, layout, neurons = 2, resize } = expected, likely = layout ?? stored;
  return {
    ...expected,
    wanted({ width, axes }) {
      const isPattern = likely !== "columns" && (planeOf(axes) || likely !== "grids" && width >= neurons);
      return isPattern ? first : Infinity;
    },
    limitProblem: (extent) => problemBy(likely, extent, resize) && problemBy(layout, extent, resize),
  };
}
