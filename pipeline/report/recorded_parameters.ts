// A run's parameters as its record has them, for the page and the methods to put into words.

import { z } from "zod";
import { parameterTable } from "../../stages/learn/parameter_table.ts";
import { CELL, type Cell } from "../../stages/trial/cell.ts";
import { defaultOf, PARAMETER_NAMES } from "../../stages/trial/parameters.ts";
import type { RunRecord } from "../folder/run_record.ts";

/** One parameter of a run. */
export interface RecordedParameter {
  readonly name: string;
  /** None if a scan chose them, as it does the loads. */
  readonly values: readonly Cell[];
  /** What `--help` says of it, unless it is a user's own. */
  readonly meaning?: string;
  readonly isDefault: boolean;
}

/** The most values that are listed although they are evenly spaced. */
const MOST_LISTED = 4;

/** The parameters of a run: first the 23 that every trial has, and then the further ones. */
export function recordedParameters({ settings, declared }: RunRecord): RecordedParameter[] {
  const table = parameterTable(), builtIn: readonly string[] = [...PARAMETER_NAMES, ...declared?.builtIn ?? []];
  return [...PARAMETER_NAMES, ...declared?.parameters ?? []].map((name) => {
    const values = z.array(CELL).catch([]).parse(settings[name]);
    const schema = builtIn.includes(name) ? table.find((line) => line.name === name)?.schema : undefined;
    const isDefault = schema !== undefined && values.length === 1 && values[0] === defaultOf(schema);
    return { name, values, meaning: schema?.description, isDefault };
  });
}

/** Some texts as "a, b and c". */
export const listText = (texts: readonly string[], type: "conjunction" | "disjunction" = "conjunction"): string =>
  new Intl.ListFormat("en-GB", { type }).format(texts);

/** Some values in words, each as `write` has it: "1, 2 and 5", or "0.1 to 2 in steps of 0.1". */
export function valuesText(values: readonly Cell[], write: (value: Cell) => string = String): string {
  const steps = new Set(values.slice(1).map((value, k) => Number((Number(value) - Number(values[k])).toPrecision(10))));
  const [step] = steps, isRange = values.length > MOST_LISTED && values.every((value) => typeof value === "number");
  if (!isRange || steps.size > 1 || step <= 0) return listText(values.map(write));
  return `${write(values[0])} to ${write(values[values.length - 1])}${step === 1 ? "" : ` in steps of ${write(step)}`}`;
}
