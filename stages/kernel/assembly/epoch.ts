// The steps in order. Only the fields, whose extremes place the soft bins, are needed for the whole network at once.
// All the rest is done a block at a time, while that block is in the cache.

import { ascend, beginStep } from "./adam";
import { slopeOfFields, slopeOfWeights } from "./back_projection";
import { binHard, binSoftly, placeSoftBins } from "./binning";
import { computeFields } from "./fields";
import { fire } from "./firing";
import { differentiateGoal } from "./goal_slope";
import { fillHistogram } from "./histogram";
import { blocks } from "./layout";

let targetWeight: f32 = 0;
let soft: bool = false;
let relative: bool = false;
/** The number of bins that one field belongs to. */
let window: usize = 0;

export function setEstimator(weight: f32, isSoft: bool, isRelative: bool): void {
  targetWeight = weight;
  soft = isSoft;
  relative = isRelative;
}

export function beginEpoch(): void {
  computeFields();
  window = soft ? placeSoftBins(relative) : 1;
}

/** Leaves the block's distributions in `joint`. */
export function estimateJoint(block: usize): void {
  fire(block, targetWeight, window);
  if (soft) binSoftly(block);
  else binHard(block);
  fillHistogram(window);
}

/** Leaves the block's ∂G/∂W in `gradient`. */
export function computeGradient(block: usize): void {
  estimateJoint(block);
  for (let lane: usize = 0; lane < 4; lane++) differentiateGoal(lane);
  slopeOfFields(window);
  slopeOfWeights(block);
}

/** One epoch of training; `epoch` counts from 1. */
export function runEpoch(rate: f64, epoch: f64): void {
  beginEpoch();
  beginStep(rate, epoch);
  for (let block: usize = 0; block < blocks; block++) {
    computeGradient(block);
    ascend(block);
  }
}
