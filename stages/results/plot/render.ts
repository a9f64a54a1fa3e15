// Vega, resvg and the fonts take a third of a second to load, so this file is imported only once there is a figure.

import { initWasm, Resvg } from "@resvg/resvg-wasm";
import { compile, type TopLevelSpec } from "vega-lite";
import metadata from "../../../deno.json" with { type: "json" };
import { withValues } from "./point_values.ts";
// The fonts are read as files. An installer brings their package along only if something of it is imported.
import "dejavu-fonts-ttf/package.json" with { type: "json" };
// @ts-types="npm:@types/opentype.js@1.3.8"
import opentype from "opentype.js";
import * as vega from "vega";

/** Pixels of the PNG to one of the SVG: about 300 to the inch at the width of a page. */
const ZOOM = 2.5;

/** A file of a package. Publishing rewrites no `import.meta.resolve`, so that gets the package's full specifier. */
const readPackaged = (name: keyof typeof metadata.imports, path: string): Promise<Uint8Array<ArrayBuffer>> =>
  Deno.readFile(new URL(import.meta.resolve(`${metadata.imports[name]}/${path}`)));

const fontFile = (name: string): Promise<Uint8Array<ArrayBuffer>> =>
  readPackaged("dejavu-fonts-ttf", `ttf/${name}.ttf`);

/** The two fonts of all figures, as TrueType. */
export const FONT_FILES = { regular: await fontFile("DejaVuSans"), bold: await fontFile("DejaVuSans-Bold") };

const [regular, bold] = Object.values(FONT_FILES).map(({ buffer }) => opentype.parse(buffer));
await initWasm(readPackaged("@resvg/resvg-wasm", "index_bg.wasm"));

/** Whether the fonts have a glyph for a letter. */
export const isInFont = (letter: string): boolean => regular.charToGlyphIndex(letter) > 0;

/** The width of a text in pixels. */
export function textWidth(type: { fontSize?: number; fontWeight?: string }, text: unknown): number {
  const font = type.fontWeight === "bold" ? bold : regular;
  const units = [...`${text ?? ""}`].reduce((sum, letter) => sum + (font.charToGlyph(letter).advanceWidth ?? 0), 0);
  return units / font.unitsPerEm * (type.fontSize ?? 11);
}

// Without a canvas, Vega takes every letter to be 0.8 em wide. Its types do not list the object that lets it be told.
Reflect.get(vega, "textMetrics").width = textWidth;

/** The characters that XML cannot hold, even escaped. */
const UNPRINTABLE = /[^\t\n\r\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;

/** An invisible character, which no text that is drawn keeps. */
const JOINER = "\u2060";

/** Vega takes a title that is just `if`, or a name that all objects have such as `constructor`, for a variable. */
function withTitlesAsText(figure: TopLevelSpec): TopLevelSpec {
  const asText = (title: unknown): unknown =>
    typeof title === "string" && (title === "if" || title in Object.prototype) ? title + JOINER : title;
  return JSON.parse(
    JSON.stringify(figure, (key, value) => ["title", "subtitle", "text"].includes(key) ? asText(value) : value),
  );
}

/** A figure as SVG. With `values`, each point gets an invisible circle that holds the text of its tooltip. */
export async function renderSvg(figure: TopLevelSpec, { values = false } = {}): Promise<string> {
  const logger = vega.logger(vega.None);
  vega.resetSVGDefIds();
  const view = new vega.View(vega.parse(compile(withTitlesAsText(figure), { logger }).spec), { renderer: "none" });
  let failure: unknown;
  // Vega logs what goes wrong in a view, and would go on to draw the rest.
  view.logger({
    ...logger,
    error(error: unknown) {
      failure ??= error;
      return logger;
    },
  });
  const drawn = await view.toSVG().finally(() => view.finalize());
  if (failure) throw failure;
  // A hundredth of a pixel is exact enough. Text is between the tags, and is left alone.
  const svg = drawn.replace(/<[^>]*>/g, (tag) => tag.replace(/(\.\d\d)\d+(?![\de])/g, "$1"));
  return (values ? withValues(svg, view) : svg).replaceAll(JOINER, "").replace(UNPRINTABLE, "\uFFFD") + "\n";
}

/** A figure as SVG and as PNG. */
export async function render(figure: TopLevelSpec): Promise<{ svg: string; png: Uint8Array }> {
  const svg = await renderSvg(figure);
  const resvg = new Resvg(svg, {
    font: { fontBuffers: Object.values(FONT_FILES) },
    fitTo: { mode: "zoom", value: ZOOM },
  });
  const image = resvg.render(), png = image.asPng();
  image.free();
  resvg.free();
  return { svg, png };
}
