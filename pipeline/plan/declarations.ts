// What a pipeline declares of its own, and the checks of that.

import { z } from "zod";
import { InputError } from "../../datasets/base/input_error.ts";
import { OPTIONAL_PARAMETERS } from "../../stages/learn/optional_parameters.ts";
import { CELL } from "../../stages/trial/cell.ts";
import { declaredOf, type None, type Schemas } from "../../stages/trial/declared.ts";
import { isReleasedColumn, isReleasedName, plainName } from "./released_names.ts";

/** The exports of these names in a pipeline's module. A script hands them to `grid`. */
export interface Declarations<P extends Schemas = None> {
  /** A zod schema for each parameter of your own. */
  readonly parameters?: P;
  /** The columns that tell apart the rows of one trial. */
  readonly indices?: readonly string[];
}

/** It may come from a project's own copy of zod. */
export function isSchema(value: unknown): value is Schemas[string] {
  return typeof value === "object" && value !== null && "safeParse" in value && "_zod" in value;
}

function faultOf(name: string, schema: unknown, others: readonly string[]): string | undefined {
  if (!isSchema(schema)) return "it takes a schema of zod 4, such as z.number().default(0)";
  if (!/^[a-z][a-z\d_]*$/i.test(name)) return "a name is a letter, followed by letters, digits and _";
  if (isReleasedName(name) || name in Object.prototype) return "hopflow has that name already; choose another";
  const twin = others.find((other) => other !== name && plainName(other) === plainName(name));
  return twin && `its flag could not be told from that of ${twin}`;
}

/** Refuses a parameter or an index that could not have a flag and a column of its own. */
export function checkDeclarations({ parameters = {}, indices = [] }: Declarations<Schemas>): void {
  for (const [name, schema] of Object.entries(parameters)) {
    const fault = faultOf(name, schema, Object.keys(parameters));
    if (fault) throw new InputError(`Cannot declare the parameter ${name}: ${fault}`);
  }
  const taken = indices.find(isReleasedColumn);
  if (taken) throw new InputError(`Cannot declare the index ${taken}: hopflow has a column of that name already`);
}

/** The schemas of all further parameters: those of hopflow's that none of `own` shadows, and then those. */
export function furtherSchemas(own: Schemas = {}): Schemas {
  const shadowed = Object.keys(own).map(plainName);
  const builtIn = Object.entries(OPTIONAL_PARAMETERS).filter(([name]) => !shadowed.includes(plainName(name)));
  return { ...Object.fromEntries(builtIn), ...own };
}

/** The schema of a parameter whose values were checked by the grid that made them. */
const CHECKED = z.optional(CELL);

/** What was declared for a grid or a trial, together with what a module declares. */
export function declarationsFor(holder: object, module: Declarations<Schemas>): Declarations<Schemas> {
  const { parameters, builtIn, indices } = declaredOf(holder);
  const own = parameters.filter((name) => !builtIn.includes(name)).map((name) => [name, CHECKED]);
  return {
    // The module's come first in the columns, and its schemas win.
    parameters: { ...module.parameters, ...Object.fromEntries(own), ...module.parameters },
    indices: [...new Set([...module.indices ?? [], ...indices])],
  };
}
