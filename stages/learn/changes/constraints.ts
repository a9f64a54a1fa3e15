// The parameters that put changes on an infomorphic or an online rule.

import type { z } from "zod";
import { checked } from "../../../datasets/base/parameter_error.ts";
import { SHARE, YES_OR_NO } from "../../../datasets/base/schemas.ts";
import { builtInValues, type Values } from "../../trial/declared.ts";
import type { Trial } from "../../trial/trial.ts";
import type { Change } from "./change.ts";
import { decayWeights } from "./decay_weights.ts";
import { dilute } from "./dilute.ts";
import { obeyDale } from "./obey_dale.ts";
import { symmetrize } from "./symmetrize.ts";

/** Their declarations. */
export const CONSTRAINTS: {
  readonly dilution: z.ZodOptional<z.ZodNumber>;
  readonly dale: z.ZodOptional<z.ZodNumber>;
  readonly symmetric: z.ZodOptional<z.ZodBoolean>;
  readonly weight_decay: z.ZodOptional<z.ZodNumber>;
} = {
  dilution: SHARE.optional().meta({ off: 0, description: "the share of connections that are absent" }),
  dale: SHARE.optional().meta({ description: "the share of neurons that excite; the others inhibit" }),
  symmetric: YES_OR_NO.optional().meta({ off: false, description: "keep W equal to its transpose" }),
  weight_decay: SHARE.optional().meta({ off: 0, description: "the share of each weight that is lost per epoch" }),
};

/** Their names. Every infomorphic and online rule honours them all. */
export const CONSTRAINT_NAMES: readonly string[] = Object.keys(CONSTRAINTS);

/** Those that a trial was given. */
export function constraintsOf(trial: Trial): Values<typeof CONSTRAINTS> {
  const given = builtInValues(trial);
  return {
    dilution: checked("dilution", CONSTRAINTS.dilution, given.dilution),
    dale: checked("dale", CONSTRAINTS.dale, given.dale),
    symmetric: checked("symmetric", CONSTRAINTS.symmetric, given.symmetric),
    weight_decay: checked("weight_decay", CONSTRAINTS.weight_decay, given.weight_decay),
  };
}

/** Those of a trial's changes that put the weights back where they may be, in an order in which none undoes another. */
export function projectionsAskedFor(trial: Trial): Change[] {
  const { dilution, dale, symmetric } = constraintsOf(trial);
  return [
    ...symmetric ? [symmetrize()] : [],
    ...dale === undefined ? [] : [obeyDale(dale, { symmetric })],
    ...dilution ? [dilute(dilution, { symmetric })] : [],
  ];
}

/** All its changes. */
export function changesAskedFor(trial: Trial): Change[] {
  const { weight_decay } = constraintsOf(trial);
  return [...weight_decay ? [decayWeights(weight_decay)] : [], ...projectionsAskedFor(trial)];
}
