// Fits a figure to a page. Scaling all of it would shrink its type, so the panels are resized and the type is not.

import { InputError } from "../../../../datasets/base/input_error.ts";
import { suggestion } from "../../../../datasets/base/parameter_error.ts";
import { warn } from "../../../trial/warn.ts";
import type { Figure } from "../figure.ts";
import { renderSvg } from "../render.ts";
import { sizeOfSvg, textsInSvg } from "../svg_contents.ts";
import { arranged, chosenPanels } from "./arrange.ts";
import type { PrintOptions } from "./print_options.ts";
import { relabelled } from "./relabel.ts";
import { resized } from "./resize.ts";

const POINTS_PER_MM = 72 / 25.4;

/** The smallest type in points, unless another size is asked for. */
const USUAL_FONT_SIZE = 7;

/** In pixels: the margin of the page, and the gap between two panels. */
const MARGIN = 3, GAP = 18;

/** By how many pixels the titles and legends are narrowed in turn, while a figure does not fit. */
const INDENTS = [40, 90];

/** The factors by which a panel may be resized. Below the `comfortable` one, fewer panels go into a row if they may. */
const FACTORS = { least: 0.25, cramped: 0.5, comfortable: 0.65, most: 8 };

/** A figure as it is printed. */
export interface PrintLayout {
  readonly figure: Figure;
  readonly svg: string;
  readonly pointsPerPixel: number;
  /** The width of the page in points, if one was asked for. The figure may fall short of it by a few pixels. */
  readonly pageWidth?: number;
}

interface Attempt {
  readonly factor: number;
  readonly figure: Figure;
  readonly svg: string;
  readonly width: number;
}

/**
 * The attempt with the largest panels that stays within `target` pixels, or else the last one. It comes from above, where
 * the width is linear in the factor. Further down, titles and legends decide it.
 */
async function fitted(attempt: (factor: number) => Promise<Attempt>, target: number): Promise<Attempt> {
  let earlier = await attempt(2 * FACTORS.most), last = await attempt(FACTORS.most);
  if (earlier.width === last.width) return await attempt(1);
  while (last.width > target && last.factor > FACTORS.least) {
    const slope = (earlier.width - last.width) / (earlier.factor - last.factor);
    const step = Math.max(0.005, slope > 0 ? (last.width - target) / slope : 0.05);
    [earlier, last] = [last, await attempt(Math.max(FACTORS.least, last.factor - step))];
  }
  return last;
}

/** Warns of each label that is to be replaced and that the figure does not show. */
function warnOfIdleLabels(
  labels: ReadonlyMap<string, string>,
  before: readonly string[],
  after: readonly string[],
): void {
  for (const [old, text] of labels) {
    if (before.join(" ").includes(old) && after.join(" ").includes(text.trim())) continue;
    const hint = suggestion(old, before.filter((other) => other !== old));
    warn(`the label ${old} is not replaced: ${hint}no legend or axis has it.`);
  }
}

/** Lays a figure out by these options, which must have been checked. It refuses one that cannot be made narrow enough. */
export async function layOutForPrint(drawn: Figure, options: PrintOptions): Promise<PrintLayout> {
  const { fontSize = USUAL_FONT_SIZE } = options, labels = new Map(Object.entries(options.labels ?? {}));
  const panels = chosenPanels(drawn, options), boundless = { columns: 1, width: Infinity, room: Infinity };
  const texts = textsInSvg(await renderSvg(arranged(drawn, panels, boundless, options)));
  // Vega's own smallest type has 10 pixels.
  const pointsPerPixel = fontSize /
    (texts.length > 0 ? texts.reduce((least, { size }) => Math.min(least, size), Infinity) : 10);
  const pixels = (mm?: number): number | undefined => mm && Math.floor(mm * POINTS_PER_MM / pointsPerPixel);
  const target = pixels(options.width) ?? Infinity,
    sizes = { width: pixels(options.panelWidth), height: pixels(options.panelHeight) };

  function withColumns(columns: number, indent = 0): Promise<Attempt> {
    // Vega rounds both edges of a figure outward.
    const width = target - 2 * MARGIN - 2, share = (width - GAP * (columns - 1)) / columns - indent;
    // An axis takes some 50 pixels beside the plotting area.
    const room = Math.min(share, sizes.width ? sizes.width + 50 : options.width ? Infinity : 400);
    const legend = { ...drawn.config?.legend, gradientLength: Math.min(200, room - 70) };
    const config = { ...drawn.config, padding: MARGIN, concat: { spacing: GAP }, legend };
    const page = { columns, room, width: Math.min(width, columns * room) };
    const placed = relabelled({ ...arranged(drawn, panels, page, options), config }, labels, room - 50);
    async function attempt(factor: number): Promise<Attempt> {
      const figure = resized(placed, { factor, ...sizes }), svg = await renderSvg(figure);
      return { factor, figure, svg, width: sizeOfSvg(svg).width };
    }
    return options.width && !sizes.width ? fitted(attempt, target) : attempt(1);
  }

  let columns = options.columns ?? Math.min("columns" in drawn && drawn.columns || Infinity, panels.length || 1);
  let found = await withColumns(columns);
  while (!options.columns && columns > 1 && (found.width > target || found.factor < FACTORS.comfortable)) {
    found = await withColumns(--columns);
  }
  // The plotting areas line up, so one panel's wide axis pushes the titles and legends of the others to the right.
  for (const indent of INDENTS) if (found.width > target) found = await withColumns(columns, indent);
  if (found.width > target) {
    const needed = Math.ceil(found.width * pointsPerPixel / POINTS_PER_MM);
    throw new InputError(
      `Cannot fit the figure into ${options.width} mm: with type of ${fontSize} points it needs ${needed} mm; ` +
        "give it more width, or smaller type, fewer columns or shorter labels",
    );
  }
  if (found.factor < FACTORS.cramped) {
    warn("a figure's panels are under half their usual width, so their labels may overlap.");
  }
  warnOfIdleLabels(labels, texts.map(({ text }) => text), textsInSvg(found.svg).map(({ text }) => text));
  return {
    figure: found.figure,
    svg: found.svg,
    pointsPerPixel,
    pageWidth: options.width && options.width * POINTS_PER_MM,
  };
}
