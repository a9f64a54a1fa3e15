import { buffer } from "node:stream/consumers";
import PDFDocument from "pdfkit";
import drawSvg from "svg-to-pdfkit";
import { warn } from "../../../trial/warn.ts";
import { FONT_FILES, isInFont } from "../render.ts";
import { sizeOfSvg, textsInSvg } from "../svg_contents.ts";
import type { PrintLayout } from "./lay_out.ts";

/** A figure as one page of vectors, with the glyphs that it uses embedded. The same figure gives the same bytes. */
export function toPdf({ svg, pointsPerPixel, pageWidth }: PrintLayout): Promise<Uint8Array> {
  const missing = new Set([...textsInSvg(svg).map(({ text }) => text).join("")].filter((letter) => !isInFont(letter)));
  if (missing.size > 0) warn(`the PDF shows a box for each of ${[...missing].join(" ")}, which its font lacks.`);
  const size = sizeOfSvg(svg), [width, height] = [size.width, size.height].map((pixels) => pixels * pointsPerPixel);
  const info = { Creator: "hopflow", CreationDate: new Date(0) };
  // Without an empty `font`, it would load Helvetica, which it does not embed.
  const pdf = new PDFDocument({ size: [pageWidth ?? width, height], margin: 0, font: "", info });
  for (const [name, file] of Object.entries(FONT_FILES)) pdf.registerFont(name, file);
  // With a size of its own, the SVG would ignore the given one. The em space after a panel's letter must not collapse.
  const drawing = svg.replace(/ width="[^"]*" height="[^"]*"/, ' xml:space="preserve"').replaceAll("\u2003", "   ");
  const fontCallback = (_family: string, isBold: boolean): keyof typeof FONT_FILES => isBold ? "bold" : "regular";
  drawSvg(pdf, drawing, ((pageWidth ?? width) - width) / 2, 0, { width, height, fontCallback });
  pdf.end();
  return buffer(pdf);
}
