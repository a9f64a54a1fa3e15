// The further parameters: those beyond the 23 that every trial has. A cell alone does not say whether it is one of
// them or a result, so a trial lists their names.

import type { z } from "zod";
import type { Cell } from "./cell.ts";

/** Parameters by name, each as a zod schema: the `parameters` of a rule, or of a pipeline's module. */
export type Schemas = Readonly<Record<string, z.ZodType<Cell | undefined>>>;

/** The schemas of a rule or pipeline that has no parameters of its own. */
export type None = Record<never, never>;

/** The values that a trial has for these parameters. */
export type Values<P extends Schemas> = { readonly [Name in keyof P]: z.output<P[Name]> };

/** The names of a trial's further parameters and indices. */
export interface Declared {
  /** The further parameters, in the order of their columns. */
  readonly parameters: readonly string[];
  /** The parameters of hopflow's that are switched on. Any other cell of such a name is the user's, and has no effect. */
  readonly builtIn: readonly string[];
  /** The further columns that tell apart the rows of one trial. */
  readonly indices: readonly string[];
}

/** A trial or a grid, as far as it lists its further parameters. */
export interface Declaring {
  /** Plain data, so that it survives any copy. It is no column, and is missing if nothing was declared. */
  readonly $declared?: Declared;
}

/** The key under which a row or a table has the same list. It is a symbol, since each key of a row is a column. */
const ROW_MARK = Symbol("declared");

const NOTHING: Declared = { parameters: [], builtIn: [], indices: [] };

const isEmpty = ({ parameters, indices }: Declared): boolean => parameters.length + indices.length === 0;

/** The properties that give a trial or a grid this list, when they are spread into it. */
export const declaring = (declared: Declared = NOTHING): Declaring => isEmpty(declared) ? {} : { $declared: declared };

/** The properties that give a row or a table this list, when they are spread into it. */
export const rowMark = (declared: Declared = NOTHING): None => isEmpty(declared) ? {} : { [ROW_MARK]: declared };

/** What was declared for a grid, a trial, a row or a table. */
export function declaredOf(holder: object & Declaring): Declared {
  return holder.$declared ?? Reflect.get(holder, ROW_MARK) ?? NOTHING;
}

/** The union of several lists, with each name where it first appears. */
export function joinDeclared(...lists: readonly Partial<Declared>[]): Declared {
  const all = (kind: keyof Declared): string[] => [...new Set(lists.flatMap((declared) => declared[kind] ?? []))];
  return { parameters: all("parameters"), builtIn: all("builtIn"), indices: all("indices") };
}

/** All that was declared for any of these trials or rows. */
export function declaredIn(holders: Iterable<object>): Declared {
  return [...new Set(Iterator.from(holders).map(declaredOf))].reduce((all, one) => joinDeclared(all, one), NOTHING);
}

/** The values of a trial's or a row's further parameters, or of just the named ones, where they have any. */
export function furtherValues(trial: object, names = declaredOf(trial).parameters): Record<string, Cell> {
  const entries = names.map((name) => [name, Reflect.get(trial, name)]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** The values of the further parameters of hopflow's that a trial or a row has switched on, such as `mask`. */
export const builtInValues = (trial: object): Record<string, Cell> => furtherValues(trial, declaredOf(trial).builtIn);

/** What a table calls a column of hopflow's: `name`, or `prefix_name` if the user has declared that name. */
export function freeName({ parameters, indices }: Declared, name: string, prefix: string): string {
  return parameters.includes(name) || indices.includes(name) ? `${prefix}_${name}` : name;
}
