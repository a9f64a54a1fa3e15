// The steps in order.

import type { Epoch, Training } from "../../kernel.ts";
import { findExtremes, placeBins } from "./binning.ts";
import { damp } from "./damping.ts";
import { differentiateFields } from "./field_slope.ts";
import { flipCues } from "./flips.ts";
import { differentiateGoal } from "./goal_slope.ts";
import { fillHistogram } from "./histogram.ts";
import { ascend, chooseStep, setTargetWeights, takeStep } from "./optimizer.ts";
import { backProject, computeFields } from "./products.ts";
import type { Step } from "./step.ts";

/** The steps that leave each neuron's distribution in `joint`. */
export const TO_JOINT: readonly Step[] = [computeFields, findExtremes, placeBins, fillHistogram];

/** The steps that leave ∂G/∂W in `gradient`, and ∂G/∂w_T if that is trained. */
export const TO_GRADIENT: readonly Step[] = [...TO_JOINT, differentiateGoal, differentiateFields, backProject];

/** The steps of a whole epoch. */
export function stepsOf({ targetWeight, flipped = [] }: Epoch, { damped = [] }: Training): Step[] {
  const flip = flipped.length > 0 ? [flipCues] : [];
  return [
    ...targetWeight === undefined ? [] : [setTargetWeights],
    ...flip,
    ...TO_GRADIENT,
    ...flip,
    ...damped.length > 0 ? [damp, chooseStep, damp, takeStep] : [ascend],
  ];
}
