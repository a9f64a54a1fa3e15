// The finite-size dip. With few patterns, some neurons have their rarer target at most once. An information goal gives
// them next to nothing to learn, and their noise can spoil recall at a load far below the rule's capacity.

import { neuronMeans, type Patterns } from "../../../datasets/patterns/patterns.ts";
import { representationOf } from "../../networks/fields_of.ts";
import type { Trained } from "../../networks/network.ts";
import { contextOf } from "../../trial/context.ts";
import { meetsCriterion } from "../recall/criterion.ts";
import { nextPatterns } from "./unseen_patterns.ts";

/** The neurons that have their rarer target in at most one pattern, each with its commoner target. */
export function starvedNeurons(targets: Patterns): Map<number, number> {
  const isStarved = (mean: number): boolean => Math.round((1 - Math.abs(mean)) * targets.count / 2) <= 1;
  return new Map([...neuronMeans(targets)].flatMap((mean, i) => isStarved(mean) ? [[i, Math.sign(mean)]] : []));
}

/**
 * Whether a trial lies in the finite-size dip. Random patterns leave the dip as they grow in number, but real data has
 * starved neurons at every load. So on real data they count only if the network meets its criterion once they are
 * pinned, or below load 1 if `pin_constant` is off.
 */
export function isInDip(trial: Trained): boolean {
  const { network, patterns } = trial, starved = starvedNeurons(network.trainingTargets ?? patterns);
  if (starved.size === 0) return false;
  const isRandom = !trial.dataset && !contextOf(trial).generator && nextPatterns(trial) !== undefined;
  return isRandom || !trial.pin_constant && patterns.count < patterns.neurons ||
    meetsCriterion({ ...trial, network: representationOf(network).pin(network, starved) });
}
