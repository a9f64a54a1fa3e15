// One table of every parameter, whoever declared it. Grids, flags, help and `withParameters` are all made from it.

import { ParameterError, suggestion } from "../../datasets/base/parameter_error.ts";
import type { None, Schemas } from "../trial/declared.ts";
import { builtInValue, OPTIONAL_PARAMETERS } from "../trial/optional_parameters.ts";
import { checkedParameter, defaultOf, PARAMETERS } from "../trial/parameters.ts";
import type { Trial } from "../trial/trial.ts";
import type { Rule } from "./rule.ts";
import { RULES } from "./rules/rules.ts";

/** The exports of these names in a pipeline's module. A script hands them to `grid`. */
export interface Declarations<P extends Schemas = None> {
  /** A zod schema for each parameter that the pipeline's own stages read. */
  readonly parameters?: P;
  /** The columns that tell apart the rows of one trial. */
  readonly indices?: readonly string[];
  /** Rules of your own, whose `parameters` are then axes too. */
  readonly rules?: readonly Rule[];
}

/** One line of the table. */
export interface Parameter {
  readonly name: string;
  readonly schema: Schemas[string];
  /**
   * Who declared it, which says when it is a column. A `trial`'s always is, and a `stage`'s if it is given. A `rule`'s
   * also is if that rule runs, and a `pipeline`'s whenever it has a value, be that its default.
   */
  readonly owner: "trial" | "stage" | "rule" | "pipeline";
  /** Whether the user declared it. It then takes the place of any further parameter of hopflow's with that name. */
  readonly isOwn: boolean;
}

/** Whether a value is a zod schema. It avoids `instanceof`, since a project may have its own copy of zod. */
export function isSchema(value: unknown): value is Schemas[string] {
  return typeof value === "object" && value !== null && "safeParse" in value && "_zod" in value;
}

const isEmptyObject = (value: unknown): boolean => value?.constructor === Object && Object.keys(value).length === 0;

/** Whether a value is meant as `parameters`. A module or a rule may have something else of that name. */
export const areSchemas = (value: unknown): value is Schemas =>
  Object.values(value ?? {}).some(isSchema) && !isSchema(value) || isEmptyObject(value);

/** `target-weight`, `target_weight` and `targetWeight` all give the same plain name. */
export const plainName = (name: string): string => name.toLowerCase().replace(/[-_]/g, "");

const linesOf = (schemas: Schemas, owner: Parameter["owner"], isOwn: boolean): Parameter[] =>
  Object.entries(schemas).map(([name, schema]) => ({ name, schema, owner, isOwn }));

const schemasOf = ({ parameters }: Rule): Schemas => areSchemas(parameters) ? parameters : {};

/** hopflow's own parameters by name, in the order of their columns. */
const BUILT_IN: ReadonlyMap<string, Parameter> = new Map([
  ...linesOf(PARAMETERS, "trial", false),
  ...linesOf(OPTIONAL_PARAMETERS, "stage", false),
  ...RULES.flatMap((rule) => linesOf(schemasOf(rule), "rule", false)),
].map((line) => [line.name, line]));

/** The parameters that a rule declares. A user's online rule has hopflow's among them. */
function parametersOfRule(rule: Rule): Parameter[] {
  return linesOf(schemasOf(rule), "rule", true).map((line) => ({
    ...line,
    isOwn: BUILT_IN.get(line.name)?.schema !== line.schema,
  }));
}

/** The parameters that a user's module and rules declare. A name that several declare is there several times. */
export function ownParameters({ parameters = {}, rules = [] }: Declarations<Schemas>): Parameter[] {
  return [...linesOf(parameters, "pipeline", true), ...rules.flatMap(parametersOfRule).filter(({ isOwn }) => isOwn)];
}

/** Every parameter, in the order of the columns: hopflow's that the user has left their names, and then the user's. */
export function parameterTable(declarations: Declarations<Schemas> = {}): Parameter[] {
  const own = [...Map.groupBy(ownParameters(declarations), ({ name }) => name).values()].map(([first]) => first);
  const taken = own.map(({ name }) => plainName(name));
  return [
    ...BUILT_IN.values().filter(({ name, owner }) => owner === "trial" || !taken.includes(plainName(name))),
    ...own,
  ];
}

/** Whether a rule reads a parameter that belongs to rules. Its `honours` may name one of a built-in rule. */
export function isReadBy(rule: Rule, { name, isOwn }: Parameter): boolean {
  return parametersOfRule(rule).some((line) => line.name === name && line.isOwn === isOwn) ||
    !isOwn && !!rule.honours?.includes(name);
}

/** Whether a further parameter of hopflow's has the value that gives the result of not giving it. */
export function isOff(name: string, value: unknown): boolean {
  const line = BUILT_IN.get(name);
  return line !== undefined && line.owner !== "trial" && value !== undefined && value === defaultOf(line.schema);
}

/** The trial as its rule is given it: with a checked value, or else the default, for each of the rule's parameters. */
export function withRuleValues<T extends Trial>(trial: T, rule: Rule): T {
  const values = parametersOfRule(rule).map(({ name, schema, isOwn }) => {
    const cell = Reflect.get(trial, name);
    if (isOwn) return [name, checkedParameter(name, schema, cell)];
    // A user's cell that has the name of hopflow's parameter stays the user's, and only the user's rules see it.
    const value = builtInValue(trial, name, schema);
    return [name, RULES.includes(rule) ? value : cell ?? value];
  });
  return { ...trial, ...Object.fromEntries(values) };
}

/** The table's line for a name that a user has given a value. It refuses an unknown name, with this `advice`. */
export function lineFor(table: readonly Parameter[], name: string, value: unknown, advice: string): Parameter {
  const line = table.find((line) => line.name === name), names = table.map(({ name }) => name);
  if (line) return line;
  throw new ParameterError(name, value, `${suggestion(name, names)}a trial has ${names.join(", ")}; ${advice}`);
}
