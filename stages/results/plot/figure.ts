import type { TopLevelSpec } from "vega-lite";
import { svgImage } from "../display/html.ts";
import { DISPLAY, type Display } from "../display/notebook.ts";
import { wrapText } from "../display/wrap_text.ts";
import { INK } from "./colors.ts";
import { type Panel, SMALL_PRINT } from "./panel.ts";

/** A Vega-Lite specification with its data in it. */
export type Figure = TopLevelSpec;

/** The first of these fonts lays out the text and draws the PNG. The others are no wider. */
const FONTS = "DejaVu Sans, Verdana, Arial, sans-serif";

const MUTED = "#595959";

const STYLE: Figure["config"] = {
  font: FONTS,
  background: "white",
  padding: 12,
  // A label on every mark would double the file. The page's captions speak for a figure.
  aria: false,
  view: { stroke: null },
  concat: { spacing: 26 },
  title: {
    anchor: "start",
    fontSize: 12,
    color: INK,
    subtitleFontSize: 10,
    subtitleColor: MUTED,
    offset: 4,
    limit: 430,
  },
  axis: {
    labelFontSize: 11,
    titleFontSize: 11,
    titleFontWeight: "normal",
    labelSeparation: 6,
    gridColor: "#ececec",
    labelLimit: 400,
  },
  header: { labelFontSize: 11, titleFontSize: 11, titleFontWeight: "normal", titlePadding: 4, labelPadding: 4 },
  legend: {
    orient: "bottom",
    offset: 8,
    labelFontSize: 11,
    titleFontSize: 11,
    titleFontWeight: "normal",
    titleLimit: 360,
    labelLimit: 360,
    symbolOpacity: 1,
    gradientLength: 200,
  },
  line: { strokeWidth: 1.8, strokeJoin: "round" },
};

/** Makes a notebook show a figure as a picture. To anything else, the figure is still plain data. */
function displayable(drawn: Figure): Figure {
  async function display(): Promise<Display> {
    const { renderSvg } = await import("./render.ts");
    // Some viewers of notebooks strip an SVG, and others do not show HTML.
    const svg = await renderSvg(drawn);
    return { "text/html": svgImage(svg, "A figure").markup, "image/svg+xml": svg, "text/plain": "A figure" };
  }
  return Object.defineProperty(drawn, DISPLAY, { value: display });
}

/** The letter of the panel at this place. */
export const letterOf = (place: number): string => String.fromCharCode(65 + place);

/** A panel's title as it was before `headingsOf` gave it a letter. */
export const withoutLetter = (text: string): string => text.replace(/^[A-Z]\u2003/, "");

/** The title and the small print of each panel, with a letter if there are several. */
export function headingsOf(
  panels: readonly Panel[],
  columns: number,
): { text: string; subtitle?: string | string[] }[] {
  const lines = panels.map(({ subtitle, notes = [] }) => [subtitle, ...notes].filter(Boolean).join("\n").split("\n"));
  return panels.map(({ title }, k) => {
    // The subtitles in a row get as many lines each, which keeps their titles level.
    const first = k - k % columns, length = Math.max(...lines.slice(first, first + columns).map((own) => own.length));
    return {
      text: panels.length > 1 && k < 26 ? `${letterOf(k)}\u2003${title}` : title,
      subtitle: length > 1 ? Array.from({ length }, (_, line) => lines[k][line] ?? "") : lines[k][0] || undefined,
    };
  });
}

/**
 * Sets panels side by side, two to a row unless told otherwise, and gives each a letter if there are several.
 *
 * ```ts
 * import { ok } from "node:assert/strict";
 * import { curves, toTable } from "hopflow";
 *
 * const panel = curves(toTable([{ load: 0.1, red: 1 }, { load: 1, red: 0.4 }]), { y: "red", title: "Hebb" });
 * ok(JSON.stringify(figure([panel, panel])).includes("B\u2003Hebb"));
 * ```
 */
export function figure(panels: readonly Panel[], { columns = 2 }: { columns?: number } = {}): Figure {
  const headings = headingsOf(panels, columns);
  return displayable({
    $schema: "https://vega.github.io/schema/vega-lite/v6.json",
    config: STYLE,
    columns,
    concat: panels.map(({ view }, k) => ({ ...view, title: headings[k] })),
    resolve: { scale: { color: "independent", shape: "independent" } },
  });
}

/** A copy of a figure with a line of small print at its top, above any that it had. */
export function withNote(drawn: Figure, note: string): Figure {
  const earlier = typeof drawn.title === "object" && "text" in drawn.title ? drawn.title.text : undefined;
  const lines = [...note.split("\n"), ...[earlier ?? []].flat().map(String)], text = lines.length > 1 ? lines : note;
  return displayable({
    ...drawn,
    title: { text, fontSize: 10, fontWeight: "normal", color: MUTED, offset: 12, limit: 0 },
  });
}

/** A copy of a figure with some paragraphs of small print at its top, each broken into lines. */
export function withParagraphs(drawn: Figure, paragraphs: readonly string[]): Figure {
  const lines = paragraphs.flatMap((text) => wrapText(text, 1.5 * SMALL_PRINT));
  return lines.length > 0 ? withNote(drawn, lines.join("\n")) : drawn;
}
