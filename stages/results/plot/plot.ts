import type { ColumnTable } from "arquero";
import { concatMap, type MonoTypeOperatorFunction } from "rxjs";
import { InputError } from "../../../datasets/base/input_error.ts";
import { writeAtomically } from "../save/write_atomically.ts";
import type { Figure } from "./figure.ts";
import type { PrintLayout } from "./print/lay_out.ts";
import { checkPrintOptions, type PrintOptions } from "./print/print_options.ts";
import { tableFigure } from "./table_figure.ts";

const SIGNATURE = { usermeta: { generator: "hopflow" } };

/** Whether `saveFigure` wrote this specification. */
export function isOwnSpec(text: string): boolean {
  return text.includes(JSON.stringify(SIGNATURE).slice(1, -1));
}

/** The three files of a figure. Its path may have the ending of any of them, or none. */
export function figureFiles(path: string): Record<"spec" | "svg" | "png", string> {
  const stem = path.replace(/\.(vl\.json|svg|png)$/i, "");
  if (/(^|[/\\])$|\.(pdf|eps|jpe?g|tiff?|html|csv|parquet)$/i.test(stem)) {
    throw new InputError(
      `Cannot plot to "${path}": it takes a name for the figure's .svg, .png and .vl.json, or one that ends in .pdf`,
    );
  }
  return { spec: `${stem}.vl.json`, svg: `${stem}.svg`, png: `${stem}.png` };
}

/** Whether `saveFigure` wrote this PDF. */
export const isOwnPdf = (text: string): boolean => text.includes("(hopflow)");

const isPdf = (path: string): boolean => /[^/\\]\.pdf$/i.test(path);

/**
 * Writes a figure as SVG, as PNG and as its Vega-Lite specification, replacing any files there. A path that ends in .pdf
 * gets a vector PDF instead, with its fonts embedded. The `options` lay the figure out for print, in any of these formats.
 *
 * ```ts
 * import { match } from "node:assert/strict";
 * import { curves, figure, toTable } from "hopflow";
 *
 * const folder = await Deno.makeTempDir();
 * const table = toTable([{ load: 0.1, red: 1 }, { load: 1, red: 0.4 }]);
 * await saveFigure(figure([curves(table, { y: "red" })]), `${folder}/hebb`);
 * match(await Deno.readTextFile(`${folder}/hebb.svg`), /Redundancy \(bits\)/);
 * await saveFigure(figure([curves(table, { y: "red" })]), `${folder}/hebb.pdf`, { width: 85, titles: ["Hebb"] });
 * await Deno.remove(folder, { recursive: true });
 * ```
 */
export async function saveFigure(given: Figure, path: string, options: PrintOptions = {}): Promise<void> {
  checkPrintOptions(options);
  const laidOut = async (): Promise<PrintLayout> => (await import("./print/lay_out.ts")).layOutForPrint(given, options);
  if (isPdf(path)) {
    const { toPdf } = await import("./print/pdf.ts");
    return writeAtomically(path, await toPdf(await laidOut()));
  }
  const files = figureFiles(path), { render } = await import("./render.ts");
  const drawn = Object.keys(options).length > 0 ? (await laidOut()).figure : given, { svg, png } = await render(drawn);
  writeAtomically(files.spec, JSON.stringify({ ...drawn, ...SIGNATURE }) + "\n");
  writeAtomically(files.svg, svg);
  writeAtomically(files.png, png);
}

/**
 * Saves a figure of the table as `saveFigure` does, and passes the table on. Without `draw`, that is its `tableFigure`.
 * A path that cannot name a figure is refused at once, before any work.
 *
 * ```ts
 * import { match } from "node:assert/strict";
 * import { from, lastValueFrom } from "rxjs";
 * import { aggregate } from "hopflow";
 *
 * const folder = Deno.makeTempDirSync(), rows = [0.1, 0.2].map((load) => ({ load, score: 1 - load }));
 * await lastValueFrom(from(rows).pipe(aggregate({ by: ["load"] }), plot(`${folder}/score`)));
 * match(Deno.readTextFileSync(`${folder}/score.svg`), /^<svg/);
 * Deno.removeSync(folder, { recursive: true });
 * ```
 */
export function plot(
  path: string,
  draw: (table: ColumnTable) => Figure = tableFigure,
  options: PrintOptions = {},
): MonoTypeOperatorFunction<ColumnTable> {
  if (!isPdf(path)) figureFiles(path);
  checkPrintOptions(options);
  return concatMap((table) => saveFigure(draw(table), path, options).then(() => table));
}
