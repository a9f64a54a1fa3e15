import { InputError } from "../base/input_error.ts";
import { LIMITS } from "../base/limits.ts";
import { type Shape, shapeIn } from "./shape.ts";

/** The ways to write the two states of a neuron: off, then on. */
export const ENCODINGS = ["-1/1", "0/1", "false/true"] as const;

/** How a file writes the two states of a neuron: off, then on. */
export type Encoding = typeof ENCODINGS[number];

/** What one pattern can be in a file: a row, a column, or a block of rows between blank lines. */
export const LAYOUTS = ["rows", "columns", "grids"] as const;

/** What one pattern is in a file: a row, a column, or a block of rows between blank lines. */
export type Layout = typeof LAYOUTS[number];

/** Options of `readDataset` and `readCues`. */
export interface ReadOptions {
  /** A number above this is on, and any other off. Without it, values must be ±1, 0/1 or true/false. */
  readonly threshold?: number;
  /** Take only so many patterns from the start, and leave the rest unread. */
  readonly first?: number;
  /** The column of labels: its name, its number from 1, or `"none"`. */
  readonly labels?: string | number;
  /** Whether a pattern is a row, a column, or a grid of rows between blank lines. */
  readonly layout?: Layout;
  /** The size to bring each image or grid to, such as `"28x28"`: its width, then its height. */
  readonly resize?: string;
}

/** Options of `readCues`. */
export interface CueOptions extends ReadOptions {
  /** What stands for an unknown element, besides `?`, an empty cell, NaN and null. */
  readonly unknown?: string | number;
}

/** The two characters of a drawing. */
export interface Marks {
  readonly off: string;
  readonly on: string;
}

/** How patterns were read, as far as cues for them must be read in the same way. */
export interface Reading extends Pick<ReadOptions, "labels" | "layout" | "resize"> {
  /** The two characters of the drawing, if the patterns were drawn in text. */
  readonly marks?: Marks;
  /** The brightness behind transparent pixels, if there were any. */
  readonly background?: number;
}

/** All that is known of a file before it is read. */
export interface Expectation extends Omit<CueOptions, "unknown">, Reading {
  readonly unknown?: string;
  /** The length of a pattern. */
  readonly neurons?: number;
  /** The size of the stored images or grids. */
  readonly shape?: Shape;
  /** Whether an element may be unknown. */
  readonly areCues?: boolean;
  /** Whether −1 and 0 may both occur, of which 0 is then unknown. */
  readonly mayMix?: boolean;
  /** The encoding of the stored patterns. */
  readonly encoding?: Encoding;
}

type Check = readonly [accepts: (value: unknown) => boolean, takes: string];

const isCount = (value: unknown): boolean => Number.isSafeInteger(value) && Number(value) > 0;

function isSize(value: unknown): boolean {
  const { width, height } = shapeIn(String(value));
  return width * height >= 2 && width * height <= LIMITS.neurons;
}

const CHECKS: Readonly<Record<string, Check>> = {
  first: [isCount, "a whole number from 1 up"],
  labels: [(value) => isCount(value) || typeof value === "string" && value !== "", "a name, a number from 1, or none"],
  layout: [(value) => LAYOUTS.some((layout) => layout === value), "rows, columns or grids"],
  resize: [isSize, `a width and a height such as 28x28, with 2 to ${LIMITS.neurons} pixels in all`],
};

/** The first option that makes no sense, and what it takes. */
export function optionFault(options: CueOptions): { name: string; value: unknown; takes: string } | undefined {
  for (const [name, value] of Object.entries(options)) {
    if (value !== undefined && CHECKS[name]?.[0](value) === false) return { name, value, takes: CHECKS[name][1] };
  }
}

/** The options, once they are known to make sense. */
export function checkedOptions({ threshold, first, labels, layout, resize, unknown }: CueOptions): Expectation {
  const options = { threshold, first, labels, layout, resize }, fault = optionFault(options);
  if (!fault) return { ...options, unknown: unknown?.toString().trim() };
  const how = fault.name === "first" ? `the first ${first} patterns` : `with ${fault.name} ${fault.value}`;
  throw new InputError(`Cannot read ${how}: that takes ${fault.takes}`);
}
