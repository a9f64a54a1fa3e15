// Two courses, of half the epochs each. The first is `high-capacity`'s: it finds weights that hold the patterns, and
// its margins tell how much noise they can bear. The second starts afresh, on cues with that much noise. It widens the
// basins, but may trade a hard pattern away for that. So each neuron ends with as much of its first weights mixed in
// as it takes to keep every pattern that those held.

import { median } from "../../math/numerics/quantile.ts";
import type { Network } from "../../networks/network.ts";
import { pinConstant } from "../../networks/pin.ts";
import type { Patterned } from "../../trial/generate_patterns.ts";
import { CONSTRAINT_NAMES, optionalParameter } from "../../trial/optional_parameters.ts";
import type { Course, Schedule } from "../ascent/course.ts";
import { type FittedStep, fittedStep } from "../ascent/fitted_step.ts";
import { COURSE_READS, withHiddenNeurons } from "../ascent/hidden/with_hidden_neurons.ts";
import { takeCourse } from "../ascent/take_course.ts";
import type { IterativeRule, Learner } from "../rule.ts";
import { annealing, GOAL } from "./high_capacity.ts";
import { PAPER_REFERENCE } from "./infomorphic.ts";
import { type Margins, marginsOf } from "./margins.ts";

/** The noise leaves the median field this many standard deviations from 0. */
const DEVIATIONS = 2;

/**
 * The most noise for patterns that need a fitted step. Their margins vary widely, and the noise that the median bears
 * would wash out the smallest, on which the basins then depend.
 */
const MOST_FITTED_FLIPS = 0.025;

/** Each margin ends at no less than this share of what it was after the first course. */
const KEPT_MARGIN = 0.01;

/**
 * A margin below this is not kept, since a share of it would be lost to rounding. Contradicting patterns end below it.
 */
const LEAST_MARGIN = 1e-4;

/** Flips of probability f give a margin κ the mean (1 − 2f) κ and the variance 4f(1 − f). This solves for f. */
export function bearableFlips(neurons: readonly Margins[]): number {
  const medians = neurons.filter(({ constant }) => !constant).map(({ margins }) => median(margins));
  const typical = medians.length > 0 ? median(medians) : 0;
  // A neuron that constraints have left no weight has no margins, and the cues then get no noise.
  return Number.isNaN(typical) ? 0 : (1 - DEVIATIONS / Math.hypot(DEVIATIONS, typical)) / 2;
}

/** The second course, on cues with these flips. */
function widening(epochs: number, flips: number, step?: FittedStep): Course {
  // w_T stays large, so few patterns are given up. A fitted step keeps its size while the gradient shrinks.
  const { rate, target_weight, betas } = step
    ? { rate: step.rate, target_weight: 3, betas: [0.9, 0.99] as const }
    : { rate: 0.01, target_weight: 4, betas: [0.9, 0.999] as const };
  // The rate falls to 0, so that the last epochs average over the noise.
  const schedule = (progress: number): Schedule => ({ learning_rate: rate * (1 - progress), target_weight });
  return { ...annealing(step), epochs, flips, betas, schedule };
}

/** A neuron's last weights are (1 − share) times its noisy ones, and share × scale times its clean ones. */
interface Mixture {
  readonly share: number;
  readonly scale: number;
}

/** Margins are linear in the weights, so the least share of `clean` that keeps them all has a closed form. */
function leastMixture(noisy: Margins, clean: Margins): Mixture {
  let share = 0;
  for (let p = 0; p < clean.margins.length; p++) {
    const had = clean.margins[p], has = noisy.margins[p];
    if (had > LEAST_MARGIN && has < KEPT_MARGIN * had) share = Math.max(share, (KEPT_MARGIN * had - has) / (had - has));
  }
  return { share, scale: noisy.length / clean.length };
}

/** Of two mixtures, the one with more of the clean weights. */
function cleaner(a: Mixture, b: Mixture): Mixture {
  const odds = ({ share, scale }: Mixture): number => share > 0 ? share * scale / (1 - share) : 0;
  return odds(b) > odds(a) ? b : a;
}

/** Mixes in place. Symmetric weights stay so only if all neurons mix alike. */
function mix(noisy: readonly Margins[], clean: readonly Margins[], alike = false): void {
  const least = noisy.map((neuron, i) => leastMixture(neuron, clean[i])), most = least.reduce(cleaner);
  noisy.forEach((neuron, i) => {
    const { share, scale } = alike ? most : least[i];
    for (const part of share > 0 ? ["weights", "bias"] as const : []) {
      neuron[part].set(neuron[part].map((w, j) => (1 - share) * w + share * scale * clean[i][part][j]));
    }
  });
}

function secondCourse(trial: Patterned, length: number, reached: Network, step?: FittedStep): Learner {
  const clean = marginsOf(reached, trial.patterns);
  const flips = trial.train_flips || Math.min(bearableFlips(clean), step ? MOST_FITTED_FLIPS : Infinity);
  const learn = takeCourse(trial, widening(length, flips, step));
  return (epochs) => {
    const network = learn(epochs);
    mix(marginsOf(network, trial.patterns), clean, optionalParameter(trial, "symmetric"));
    return network;
  };
}

/** Each neuron ascends red + unq_t on corrupted cues, and keeps every pattern that it can. */
export const robust: IterativeRule = withHiddenNeurons({
  name: "robust",
  description: "hopflow's variant of ascent in each neuron, with corrupted cues",
  reference: PAPER_REFERENCE,
  goal: GOAL,
  reads: COURSE_READS,
  honours: [...CONSTRAINT_NAMES, "learn_bias"],
  start(trial) {
    const step = fittedStep(trial.patterns), half = Math.ceil(trial.epochs / 2);
    let learn = takeCourse(trial, { ...annealing(step), epochs: half, flips: 0 }), done = 0;
    return (epochs) => {
      const leftOfFirst = half - done;
      done += epochs;
      if (leftOfFirst >= 0 && epochs > leftOfFirst) {
        learn = secondCourse(trial, trial.epochs - half, learn(leftOfFirst), step);
        epochs -= leftOfFirst;
      }
      return pinConstant(learn(epochs), trial.patterns);
    };
  },
});
