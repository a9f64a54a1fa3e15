// What it takes for patterns to count as stored.

import type { z } from "zod";
import { checked } from "../../../datasets/base/parameter_error.ts";
import { oneOf } from "../../../datasets/base/schemas.ts";
import type { Patterns } from "../../../datasets/patterns/patterns.ts";
import { fieldsOf } from "../../networks/fields_of.ts";
import type { Network, Trained } from "../../networks/network.ts";
import { builtInValues } from "../../trial/declared.ts";
import { accuracyOf, STORED } from "./recall.ts";

const CRITERIA = ["cosine", "exact"] as const;

/**
 * What must reach 0.95 for patterns to count as stored: the paper's mean cosine, or the share of strict fixed points.
 */
export type Criterion = typeof CRITERIA[number];

/** Its declaration. */
export const CRITERION_PARAMETERS: { readonly criterion: z.ZodOptional<z.ZodType<Criterion>> } = {
  criterion: oneOf(CRITERIA).optional().meta({
    off: "cosine",
    description: "what must reach 0.95: the mean cosine, or the fixed points",
  }),
};

/** That of a trial or of its row. */
export function criterionOf(trial: object): Criterion {
  return checked("criterion", CRITERION_PARAMETERS.criterion, builtInValues(trial).criterion ?? undefined) ?? "cosine";
}

/** The share of the patterns in which every field has its neuron's sign. A field of 0 upholds nothing. */
export function upheldShare(network: Network, patterns: Patterns): number {
  const { neurons, count, values } = patterns, fields = fieldsOf(network, patterns);
  let upheld = 0;
  for (let p = 0; p < count; p++) {
    let i = 0;
    while (i < neurons && values[p * neurons + i] * fields[p * neurons + i] > 0) i++;
    if (i === neurons) upheld++;
  }
  return upheld / count;
}

/** Whether a network meets its trial's criterion. */
export function meetsCriterion(trial: Trained): boolean {
  const isExact = criterionOf(trial) === "exact";
  return (isExact ? upheldShare(trial.network, trial.patterns) : accuracyOf(trial).accuracy_cos) >= STORED;
}
