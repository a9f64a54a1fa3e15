// The parameters that choose or shape a memory.

import type { z } from "zod";
import { LIMITS } from "../../datasets/base/limits.ts";
import { checked } from "../../datasets/base/parameter_error.ts";
import { whole } from "../../datasets/base/schemas.ts";
import { builtInValues } from "../trial/declared.ts";
import { ORDER } from "./dense.ts";
import { BETA } from "./modern.ts";

/** Overlaps differ by 2 or more, and e¹⁶ is over the most patterns. So at this β the nearest outweighs all others. */
const NEAREST_BETA = 8;

const USUAL = { hidden: 0, order: 3, beta: NEAREST_BETA };

type Name = keyof typeof USUAL;

/** Their declarations. */
export const MEMORY_PARAMETERS: Readonly<Record<Name, z.ZodOptional<z.ZodNumber>>> = {
  hidden: whole(0, LIMITS.neurons).optional().meta({
    off: USUAL.hidden,
    description: "H, the most hidden neurons of an infomorphic rule",
  }),
  order: ORDER.optional().meta({
    off: USUAL.order,
    description: `the power in the energy of dense; ${USUAL.order} if not given`,
  }),
  beta: BETA.optional().meta({ off: USUAL.beta, description: `the sharpness of modern; ${USUAL.beta} if not given` }),
};

/** A trial's value for one of them. */
export function memoryParameter(trial: object, name: Name): number {
  return checked(name, MEMORY_PARAMETERS[name], builtInValues(trial)[name]) ?? USUAL[name];
}
