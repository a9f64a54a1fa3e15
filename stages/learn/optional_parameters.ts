import { CRITERION_PARAMETERS } from "../measure/recall/criterion.ts";
import { CUE_PARAMETERS } from "../measure/recall/cues.ts";
import { MEMORY_PARAMETERS } from "../networks/memory_parameters.ts";
import { type Cell, isCell } from "../trial/cell.ts";
import type { Schemas } from "../trial/declared.ts";
import { CONSTRAINTS } from "./changes/constraints.ts";
import { WORLD_PARAMETERS } from "./online/world.ts";

/** hopflow's own further parameters. A trial has one only if it is given. */
export const OPTIONAL_PARAMETERS:
  & typeof CONSTRAINTS
  & typeof CUE_PARAMETERS
  & typeof CRITERION_PARAMETERS
  & typeof MEMORY_PARAMETERS
  & typeof WORLD_PARAMETERS = {
    ...CONSTRAINTS,
    ...CUE_PARAMETERS,
    ...CRITERION_PARAMETERS,
    ...MEMORY_PARAMETERS,
    ...WORLD_PARAMETERS,
  };

/** The value of one of them that gives the result of not giving it, if it has one. Its schema names that as `off`. */
export function offValue(name: string): Cell | undefined {
  const schemas: Schemas = OPTIONAL_PARAMETERS;
  const off = Object.hasOwn(schemas, name) ? schemas[name].meta()?.off : undefined;
  return isCell(off) ? off : undefined;
}

/** Whether it has that value. */
export const isOff = (name: string, value: unknown): boolean => value !== undefined && value === offValue(name);
