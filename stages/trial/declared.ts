// The parameters beyond the 23 that every trial has. Each is declared by whatever reads it: a pipeline, a rule or a stage.

import type { z } from "zod";
import type { Cell } from "./cell.ts";

/** Parameters by name, each as a zod schema: what a pipeline's module exports as `parameters`. */
export type Schemas = Readonly<Record<string, z.ZodType<Cell | undefined>>>;

/** No parameters. */
export type None = Record<never, never>;

/** The values that a trial has for these parameters. */
export type Values<P extends Schemas> = { readonly [Name in keyof P]: z.output<P[Name]> };

/** What was declared for the trials of one grid. A cell alone would not say whether it is a parameter or a result. */
export interface Declared {
  /** The further parameters, in the order of their columns. */
  readonly parameters: readonly string[];
  /** Those of them that are hopflow's. Any other cell of such a name is the user's, and switches nothing on. */
  readonly builtIn: readonly string[];
  /** The further columns that tell apart the rows of one trial. */
  readonly indices: readonly string[];
}

/** Where a grid, its trials and their rows carry that, if anything was declared. No column can have this name. */
export const DECLARED: unique symbol = Symbol("declared");

/** One of those. */
export interface Declaring {
  readonly [DECLARED]?: Declared;
}

const NOTHING: Declared = { parameters: [], builtIn: [], indices: [] };

/** What was declared for a grid, a trial or a row. */
export function declaredOf(holder: object & Declaring): Declared {
  return holder[DECLARED] ?? NOTHING;
}

/** The same for several, together. */
export function declaredIn(holders: Iterable<object>): Declared {
  const distinct = [...new Set(Iterator.from(holders).map(declaredOf))];
  const all = (kind: keyof Declared): string[] => [...new Set(distinct.flatMap((declared) => declared[kind]))];
  return { parameters: all("parameters"), builtIn: all("builtIn"), indices: all("indices") };
}

/** To be spread into whatever shall carry this. */
export function declaring(declared: Declared = NOTHING): Declaring {
  return declared.parameters.length + declared.indices.length > 0 ? { [DECLARED]: declared } : {};
}

/** A trial's value for each of its further parameters that has one. */
export function furtherValues(trial: object): Record<string, Cell> {
  const entries = declaredOf(trial).parameters.map((name) => [name, Reflect.get(trial, name)]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** The same for those that are hopflow's. */
export function builtInValues(trial: object): Record<string, Cell> {
  const { builtIn } = declaredOf(trial);
  return Object.fromEntries(Object.entries(furtherValues(trial)).filter(([name]) => builtIn.includes(name)));
}
