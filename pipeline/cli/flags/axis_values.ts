// From what is typed for an axis to its values. A text that fits nothing stays text, for the schema to refuse by name.

import type { z } from "zod";
import { outlineOf } from "../../../datasets/base/checked.ts";
import { ParameterError } from "../../../datasets/base/parameter_error.ts";
import { MEASURE_NAMES } from "../../../stages/math/pid/measures.ts";
import type { Cell } from "../../../stages/trial/cell.ts";
import { logRange, range } from "../../plan/range.ts";
import { tell } from "../terminal/output.ts";
import type { Flag } from "./flags.ts";

/** The decimal number that a text spells, or else the text itself. */
export function numberOr(text: string): number | string {
  return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text.trim()) ? Number(text) : text;
}

/** `true` or `false` in any letter case, or else the text. */
export function booleanOr(text: string): boolean | string {
  return /^(true|false)$/i.test(text) ? text.toLowerCase() === "true" : text;
}

function numbersOn(flag: string, item: string, schema?: z.ZodType): number[] {
  const isLog = /^log:/i.test(item);
  const parts = item.split(":").slice(isLog ? 1 : 0).map(numberOr);
  const [from, to, last] = parts.map((part) => typeof part === "number" && parts.length === 3 ? part : NaN);
  if (isLog) {
    const values = logRange(from, to, last);
    return schema && outlineOf(schema).type === "integer" ? values.map(Math.round) : values;
  }
  const values = range(from, to, last);
  if (values.length === 1) {
    tell(
      `Warning: --${flag} ${item} is only ${from}, since the step is larger than the range. A range is from:to:step.`,
    );
  }
  return values;
}

/** The value that an item of a list stands for, or those of a range `from:to:step` or `log:from:to:count`. */
export function valuesOfItem({ name, schema }: Pick<Flag, "name" | "schema">, item: string): readonly Cell[] {
  const readings = [numberOr(item), booleanOr(item), item === "null" ? null : item].filter((value) => value !== item);
  const accepted = [...readings, item].find((value) => schema?.safeParse(value).success);
  if (accepted !== undefined) return [accepted];
  if (!item.includes(":")) return [numberOr(item)];
  try {
    return numbersOn(name, item, schema);
  } catch (error) {
    throw error instanceof ParameterError ? new ParameterError(name, item, error.reason) : error;
  }
}

/** The values of all uses of a parameter's flag, each a list of items. Of a switch, only the last use counts. */
export function axisOf(flag: Flag, uses: readonly string[]): Cell[] | undefined {
  const { value, parameter } = flag;
  // Between the terms of a goal, a comma is part of the rule's name.
  const separator = parameter === "rule" ? /(?<!=[^,]*),|,(?![^,]*=)/ : ",";
  const items = uses.slice(value ? 0 : -1).flatMap((text) => text.split(separator)).map((item) => item.trim());
  if (items.length === 0) return undefined;
  return items.flatMap((item) => parameter === "measure" && item === "all" ? MEASURE_NAMES : valuesOfItem(flag, item));
}
