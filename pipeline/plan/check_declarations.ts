// A user's parameter may have any name but those that the first release gave a meaning, even one that hopflow has come
// to use since. So the lists of names here never grow.

import { isDeepStrictEqual } from "node:util";
import { outlineOf } from "../../datasets/base/checked.ts";
import { InputError } from "../../datasets/base/input_error.ts";
import {
  type Declarations,
  isSchema,
  ownParameters,
  type Parameter,
  plainName,
} from "../../stages/learn/parameter_table.ts";
import { ATOMS } from "../../stages/math/pid/atoms.ts";
import { STATISTICS } from "../../stages/results/aggregate/summarize.ts";
import type { Schemas } from "../../stages/trial/declared.ts";
import { INDEX_COLUMNS, PARAMETER_COLUMNS } from "../../stages/trial/row.ts";

const words = (text: string): string[] => text.split(/\s+/);

const COLUMNS = [
  ...PARAMETER_COLUMNS,
  ...STATISTICS,
  ...ATOMS,
  ...words(`accuracy_cos accuracy_threshold f_max area goal search capacity censored generation accuracy_beyond
    validated_capacity`),
];

const FLAGS = words(`config figure finalists from generations help loads out pipeline population quiet redis
  save_networks shard sigma stdout step threshold to trace validation_seeds workers`);

/** The keys of a trial that are no columns, and those of a run's settings. */
const KEYS = words("network on_epoch on_checkpoint command numerics function script trials");

const RELEASED = new Set([...COLUMNS, ...INDEX_COLUMNS, ...FLAGS, ...KEYS].map(plainName));

/** What a schema takes and gives, to tell whether two rules mean the same by one name. */
const meaningOf = ({ schema }: Parameter): object => ({ ...outlineOf(schema), description: undefined });

function faultOf(parameter: Parameter, all: readonly Parameter[]): string | undefined {
  const { name, schema } = parameter,
    first = all.find((other) => plainName(other.name) === plainName(name)) ?? parameter;
  if (!isSchema(schema)) return "it takes a schema of zod 4, such as z.number().default(0)";
  if (!/^[a-z][a-z\d_]*$/i.test(name)) return "a name is a letter, followed by letters, digits and _";
  if (RELEASED.has(plainName(name)) || name in Object.prototype) return "hopflow has that name already; choose another";
  if (first.name !== name) return `its flag could not be told from that of ${first.name}`;
  if (first.schema === schema || isDeepStrictEqual(meaningOf(first), meaningOf(parameter))) return undefined;
  return "it is declared twice, with other values or defaults; share one schema, or rename one of them";
}

/** Refuses a parameter or an index that could not have a flag and a column of its own. */
export function checkDeclarations(declarations: Declarations<Schemas>): void {
  const own = ownParameters(declarations);
  for (const parameter of own) {
    const fault = faultOf(parameter, own);
    if (fault) throw new InputError(`Cannot declare the parameter ${parameter.name}: ${fault}`);
  }
  const taken = declarations.indices?.find((name) => COLUMNS.includes(name));
  if (taken) throw new InputError(`Cannot declare the index ${taken}: hopflow has a column of that name already`);
}
