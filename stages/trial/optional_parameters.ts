// The further parameters that hopflow's stages read. A trial has one only if it is given, and its default is "off".

import type { z } from "zod";
import { checked } from "../../datasets/base/checked.ts";
import { LIMITS } from "../../datasets/base/limits.ts";
import { between, oneOf, SHARE, whole, YES_OR_NO } from "../../datasets/base/schemas.ts";
import { TRAIN_MEASURE, type TrainMeasureName } from "../math/pid/measures.ts";
import { declaredOf } from "./declared.ts";
import { warn } from "./warn.ts";

/** The two ways to estimate a network's atoms. */
export const ESTIMATORS = ["training", "recall"] as const;

/**
 * The values of the optional parameters that hopflow's stages read. docs/reference/commands.md says what each means.
 */
export interface OptionalParameters {
  readonly dilution: number;
  readonly dale: number | undefined;
  readonly symmetric: boolean;
  readonly weight_decay: number;
  readonly mask: number;
  readonly criterion: "cosine" | "exact";
  readonly hidden: number;
  readonly atoms_from: "training" | "recall";
  readonly train_measure: TrainMeasureName;
  readonly learn_bias: boolean;
  readonly temperature: number | undefined;
  readonly clamp: boolean;
}

/** The schemas of the optional parameters, in the order of their columns. */
export const OPTIONAL_PARAMETERS: { readonly [Name in keyof OptionalParameters]: z.ZodType<OptionalParameters[Name]> } =
  {
    dilution: SHARE.default(0).describe("the share of connections that are absent"),
    dale: SHARE.optional().describe("the share of neurons that excite; the others inhibit"),
    symmetric: YES_OR_NO.default(false).describe("keep W equal to its transpose"),
    weight_decay: SHARE.default(0).describe("the share of each weight that is lost per epoch"),
    mask: SHARE.default(0).describe("the share of each cue that is unknown, from its end"),
    criterion: oneOf(["cosine", "exact"]).default("cosine").describe(
      "what must reach 0.95: the mean cosine, or the fixed points",
    ),
    hidden: whole(0, LIMITS.neurons).default(0).describe("H, the most hidden neurons of an infomorphic rule"),
    atoms_from: oneOf(ESTIMATORS).default("training").describe("with recall, all rules' atoms are estimated alike"),
    train_measure: TRAIN_MEASURE.describe("the PID measure that a goal is ascended by"),
    learn_bias: YES_OR_NO.default(false).describe("let each neuron learn a bias too"),
    temperature: between(0, 1000).optional().describe("T of Glauber's dynamics in recall, on normalised fields"),
    clamp: YES_OR_NO.default(false).describe("hold the known elements of each cue during recall"),
  };

/** The optional parameters that constrain the weights. Every infomorphic and online rule honours them all. */
export const CONSTRAINT_NAMES = ["dilution", "dale", "symmetric", "weight_decay"] as const;

/** The optional parameters that only recall reads. */
export const RECALL_NAMES = ["mask", "temperature", "clamp"] as const;

/** The optional parameters that change an infomorphic neuron. */
export const NEURON_NAMES = ["train_measure", "learn_bias"] as const;

/**
 * A trial's value for a further parameter of hopflow's, or the default if it is not switched on. A cell that merely
 * has the name gets a warning, unless the user has declared it or it could be no value of the parameter.
 */
export function builtInValue<T>(trial: object, name: string, schema: z.ZodType<T>): T {
  const { parameters, builtIn, indices } = declaredOf(trial), cell = Reflect.get(trial, name) ?? undefined;
  if (builtIn.includes(name)) return checked(name, schema, cell);
  const off = checked(name, schema, undefined), isUsers = parameters.includes(name) || indices.includes(name);
  if (cell !== undefined && cell !== off && !isUsers && schema.safeParse(cell).success) {
    warn(
      `the cell ${name} has no effect, since hopflow's parameter ${name} is not switched on. Set it with ` +
        `withParameters({ ${name} }) before the stage that reads it, or in the grid. If it is a result of your own, rename it.`,
    );
  }
  return off;
}

/**
 * The value that hopflow's stages use for an optional parameter of a trial: its cell if the parameter is switched on,
 * and otherwise the default.
 *
 * ```ts
 * import { deepEqual } from "node:assert/strict";
 * import { grid } from "hopflow";
 *
 * const [trial] = grid({ mask: 0.5 });
 * deepEqual([optionalParameter(trial, "mask"), optionalParameter(trial, "symmetric")], [0.5, false]);
 * ```
 */
export function optionalParameter<Name extends keyof OptionalParameters>(
  trial: object,
  name: Name,
): OptionalParameters[Name] {
  return builtInValue(trial, name, OPTIONAL_PARAMETERS[name]);
}
