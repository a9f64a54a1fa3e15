import { CONSTRAINTS } from "./changes/constraints.ts";
import type { Schemas } from "./declared.ts";
import { MEMORY_PARAMETERS } from "./networks/memory_parameters.ts";
import { CRITERION_PARAMETERS } from "./recall/criterion.ts";
import { CUE_PARAMETERS } from "./recall/cues.ts";

/** hopflow's own further parameters. A trial has one only if it is given. */
export const OPTIONAL_PARAMETERS:
  & typeof CONSTRAINTS
  & typeof CUE_PARAMETERS
  & typeof CRITERION_PARAMETERS
  & typeof MEMORY_PARAMETERS = {
    ...CONSTRAINTS,
    ...CUE_PARAMETERS,
    ...CRITERION_PARAMETERS,
    ...MEMORY_PARAMETERS,
  };

/** Whether this value of one of them gives the result of not giving it. Its schema names that value as `off`. */
export function isOff(name: string, value: unknown): boolean {
  const schemas: Schemas = OPTIONAL_PARAMETERS;
  return value !== undefined && Object.hasOwn(schemas, name) && schemas[name].meta()?.off === value;
}
