import { z } from "zod";
import { checked } from "../../../../datasets/base/checked.ts";
import { between, whole, YES_OR_NO } from "../../../../datasets/base/schemas.ts";
import { warnOfUnknown } from "../../../trial/warn.ts";

/** How a figure is laid out for print. Lengths are in millimetres. */
export interface PrintOptions {
  /** The width of the whole figure. The panels are fitted to it, and the type keeps its size. */
  readonly width?: number;
  /** The size of the smallest type in points, 7 by default. The other sizes keep their ratio to it. */
  readonly fontSize?: number;
  /** The width of each panel's plotting area. By default it follows from `width`. */
  readonly panelWidth?: number;
  /** The height of each panel's plotting area. By default, a panel keeps its shape. */
  readonly panelHeight?: number;
  /** The panels in a row. By default, as many as the figure has and its width has room for. */
  readonly columns?: number;
  /** The letters of the panels to keep, in their new order. They are lettered anew. */
  readonly panels?: readonly string[];
  /** A title for each of the first panels that are kept. An empty one leaves the panel its letter alone. */
  readonly titles?: readonly string[];
  /** New texts for the labels of legends and of lines of dots, and for the titles of axes, by their old texts. */
  readonly labels?: Readonly<Record<string, string>>;
  /** Whether to keep the sizes, seeds and notes above the panels, as by default. If not, a caption should have them. */
  readonly smallPrint?: boolean;
}

const LENGTH = between(10, 2000), TEXTS = "it takes a list of texts";

const SCHEMAS: Record<keyof PrintOptions, z.ZodType> = {
  width: LENGTH,
  fontSize: between(3, 72),
  panelWidth: LENGTH,
  panelHeight: LENGTH,
  columns: whole(1, 26),
  panels: z.array(z.string(TEXTS), TEXTS).min(1, "it takes at least one letter"),
  titles: z.array(z.string(TEXTS), TEXTS),
  labels: z.record(z.string(), z.string("each new label is a text"), "it takes an object of new texts by the old ones"),
  smallPrint: YES_OR_NO,
};

/** Refuses an option whose value cannot work, and warns of one that is unknown. */
export function checkPrintOptions(options: PrintOptions): void {
  warnOfUnknown("the options object of a figure", options, Object.keys(SCHEMAS));
  for (const [name, schema] of Object.entries(SCHEMAS)) checked(name, schema.optional(), Reflect.get(options, name));
}
