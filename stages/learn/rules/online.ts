// A neuron fires with its target with the probability θ = σ(ξ r + w_T), and without its target input it would with
// θ₀ = σ(ξ r). So log θ/θ₀ is what the target tells of its output that the field does not, and θ − θ₀ is the slope down
// which that falls. Where it is 0, the target has become redundant.
//
// That slope is level from ξ r = 0 down to −w_T, so no step overshoots. A neuron gives up on a pattern beyond that. As
// w_T falls, one that cannot hold all patterns lets go of its worst, as under `high-capacity`.

import { type Novelty, unexplainedShare } from "../../measure/inspect/novelty.ts";
import type { None, Schemas, Values } from "../../trial/declared.ts";
import type { Patterned } from "../../trial/generate_patterns.ts";
import { CONSTRAINT_NAMES } from "../../trial/optional_parameters.ts";
import { warnOfUnknown } from "../../trial/warn.ts";
import { type Gain, learnOnline } from "../online/learner.ts";
import { WORLD_PARAMETERS } from "../online/world.ts";
import type { IterativeRule } from "../rule.ts";
import { PAPER_REFERENCE } from "./infomorphic.ts";

/** The most that one step adds to a margin, at any N. */
const RATE = 4;

/** w_T falls from ten times the largest step, which chance alone seldom adds up to, to the paper's 2.3. */
const FIRST_TARGET_WEIGHT = 40, LAST_TARGET_WEIGHT = 2.3;

/** The gain 4 (θ − θ₀), at the w_T that is reached once this share of the epochs is done. */
function towardRedundancy(progress: number): Gain {
  const nudge = Math.exp(-(FIRST_TARGET_WEIGHT + progress * (LAST_TARGET_WEIGHT - FIRST_TARGET_WEIGHT)));
  return (margin) => {
    const oddsAgainst = Math.exp(-margin);
    return RATE * (1 / (1 + oddsAgainst * nudge) - 1 / (1 + oddsAgainst));
  };
}

/** How an online rule differs from `online`. What is left out is as there. */
export interface OnlineOptions<P extends Schemas = None> {
  /** The rule's own parameters, which the other options may read from the trial. */
  readonly parameters?: Partial<P>;

  /** Gives g as a function of the margin, once this share of the epochs is done. In a stream the share stays 0. */
  readonly gain?: (progress: number, trial: Patterned & Values<P>) => (margin: number) => number;
  /** Gives what a curious learner chooses by. That is called for each pattern that it looks at, in turn. */
  readonly novelty?: (trial: Patterned & Values<P>) => Novelty;
}

/**
 * The rule that meets one pattern at a time and adds g ξ_i ξ_j / N to each weight, on the fast kernel. A neuron's gain g
 * depends on nothing but its margin ξ_i r_i.
 *
 * ```ts
 * import { equal } from "node:assert/strict";
 * import { grid, patternsFor, scoreControl, trainNetwork } from "hopflow";
 *
 * const rules = [onlineRule("perceptron", { gain: () => (margin) => margin > 0.001 ? 0 : 1 })];
 * const [trial] = grid({ rule: "perceptron", neurons: 40, load: 0.5, epochs: 100 });
 * equal(scoreControl(trainNetwork({ ...trial, patterns: patternsFor(trial) }, { rules })).fixed_points, 1);
 * ```
 */
export function onlineRule<P extends Schemas = None>(
  name: string,
  options: OnlineOptions<P> = {},
): IterativeRule<P> {
  warnOfUnknown(`the options object of the rule ${name}`, options, ["parameters", "gain", "novelty"]);
  const { parameters, gain, novelty } = options;
  return {
    name,
    ...!gain && { description: "hopflow's online variant of maximising redundancy", reference: PAPER_REFERENCE },
    learns: "online",
    parameters: Object.assign({}, WORLD_PARAMETERS, parameters),
    // A gain or a novelty of the user's may read any parameter.
    reads: gain || novelty ? undefined : ["target_weight"],
    honours: [...CONSTRAINT_NAMES, ...Object.keys(WORLD_PARAMETERS)],
    hasTargetInput: !gain,
    start(trial) {
      const gainAt = gain ? (progress: number) => gain(progress, trial) : towardRedundancy;
      const learn = learnOnline(trial, gainAt, novelty?.(trial) ?? unexplainedShare);
      if (gain) return learn;
      // These neurons have a target input, so their atoms are estimated as the paper's are, and at the same w_T.
      const targetWeights = new Float32Array(trial.patterns.neurons).fill(trial.target_weight);
      return (epochs) => ({ ...learn(epochs), targetWeights });
    },
  };
}
