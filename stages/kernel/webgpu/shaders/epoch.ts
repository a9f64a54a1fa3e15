// The steps in order.

import type { Epoch, Training, Wiring } from "../../kernel.ts";
import { placeBins, searchChunks, searchNeurons } from "./binning.ts";
import { projectChunks, projectNeurons, removeProjection } from "./damping.ts";
import { differentiateFields, differentiateTargets } from "./field_slope.ts";
import { differentiateGoal } from "./goal_slope.ts";
import { fillHistogram, respond } from "./histogram.ts";
import { chooseStep, setTargetWeights, takeStep } from "./optimizer.ts";
import { backProject, clearDiagonal, computeFields, flipCues } from "./products.ts";
import type { Step } from "./step.ts";

const when = (condition: boolean, ...steps: Step[]): Step[] => condition ? steps : [];

/** The steps that leave each neuron's distribution in `joint`. */
export const TO_JOINT: readonly Step[] = [
  computeFields,
  searchChunks,
  searchNeurons,
  placeBins,
  respond,
  fillHistogram,
];

/** The steps that leave ∂G/∂W in `gradient`, and ∂G/∂w_T if that is trained. */
export function toGradient({ isFeedforward }: Wiring, { train_target_weight }: Training): Step[] {
  return [
    ...TO_JOINT,
    differentiateGoal,
    differentiateFields,
    ...when(train_target_weight, differentiateTargets),
    backProject,
    ...when(!isFeedforward, clearDiagonal),
  ];
}

/** The steps of a whole epoch. */
export function stepsOf({ targetWeight, flipped = [] }: Epoch, wiring: Wiring, training: Training): Step[] {
  const { damped = [] } = training, flip = when(flipped.length > 0, flipCues);
  const diagonal = when(!wiring.isFeedforward, clearDiagonal);
  const damp = when(damped.length > 0, projectChunks, projectNeurons, removeProjection, ...diagonal);
  return [
    ...when(targetWeight !== undefined, setTargetWeights),
    ...flip,
    ...toGradient(wiring, training),
    ...flip,
    ...damp,
    chooseStep,
    ...damp,
    takeStep,
  ];
}
