import { ParameterError } from "../../../datasets/base/parameter_error.ts";
import { checkPrintOptions, type PrintOptions } from "../../../stages/results/plot/print/print_options.ts";
import type { CommandLine } from "./command_line.ts";
import type { Flag } from "./flags.ts";
import { under } from "./headings.ts";

/** The flags by which `report` writes figures for print. */
export const PRINT_FLAGS: readonly Flag[] = under("For print", [
  { name: "pdf", value: "MM", help: "also write each figure as a PDF of this width, which the flags below lay out" },
  { name: "only", value: "NAME", help: "do that for the one figure of this name" },
  { name: "font-size", value: "POINTS", help: "the size of the smallest type; 7 if not given" },
  { name: "panels", value: "A,B,…", help: "the panels to keep, in this order" },
  { name: "columns", value: "COUNT", help: "the panels in a row; as many as fit if not given" },
  { name: "panel-width", value: "MM", help: "the width of each plotting area, if it is not to fill the page" },
  { name: "panel-height", value: "MM", help: "the height of each plotting area" },
  { name: "title", value: "TEXT", help: "the title of the first panel; repeat it for the next ones", repeats: true },
  { name: "label", value: "OLD:NEW", help: "a new text for a label of a legend or an axis; repeatable", repeats: true },
  { name: "small-print", help: "keep the sizes, seeds and notes above the panels", default: "true" },
]);

/** The flags of the options whose names they do not have. */
const FLAG_OF = new Map([["width", "pdf"], ["titles", "title"], ["labels", "label"]]);

/** A refusal of one of the options for print, under the name of its flag. */
export function blamePrintFlag(error: unknown): unknown {
  if (!(error instanceof ParameterError)) return error;
  return new ParameterError(FLAG_OF.get(error.parameter) ?? error.parameter, error.value, error.reason);
}

function labelIn(text: string): [string, string] {
  const colon = text.indexOf(":");
  if (colon < 1) throw new ParameterError("label", text, "it takes the old text, a colon and the new text");
  return [text.slice(0, colon).trim(), text.slice(colon + 1).trim()];
}

/** The options for print that a command line gives, if it has `--pdf`. */
export function readPrintOptions(line: CommandLine): PrintOptions | undefined {
  if (!line.has("pdf")) {
    const { name } = PRINT_FLAGS.find(({ name }) => line.has(name)) ?? {};
    if (name) throw new ParameterError(name, line.text(name), "it applies to --pdf, which is not given");
    return undefined;
  }
  const options = {
    width: line.number("pdf"),
    fontSize: line.number("font-size"),
    panels: line.text("panels")?.split(","),
    columns: line.number("columns"),
    panelWidth: line.number("panel-width"),
    panelHeight: line.number("panel-height"),
    titles: line.texts("title"),
    labels: Object.fromEntries(line.texts("label").map(labelIn)),
    smallPrint: line.isOn("small-print"),
  };
  try {
    checkPrintOptions(options);
  } catch (error) {
    throw blamePrintFlag(error);
  }
  return options;
}
