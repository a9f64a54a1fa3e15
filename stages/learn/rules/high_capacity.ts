// The slope of I(Y : T) along a field is proportional to θ(1 − θ), which falls away on both sides of ξ r = −w_T. So a
// neuron works hardest on the patterns that it gets wrong by less than w_T, and gives up on those beyond.
//
// With a large w_T it gives up on none, and finds weights that hold all patterns if there are any. Where there are
// none, it settles for a compromise that gets about a tenth of them wrong, and one such neuron ruins recall. Lowering
// w_T makes that neuron let go of its worst patterns one by one, until it holds the rest: typically all but one.

import { CONSTRAINT_NAMES } from "../../trial/optional_parameters.ts";
import type { Course } from "../ascent/course.ts";
import { type FittedStep, fittedStep, USUAL_RATE } from "../ascent/fitted_step.ts";
import type { Goal } from "../ascent/goal.ts";
import { COURSE_READS, withHiddenNeurons } from "../ascent/hidden/with_hidden_neurons.ts";
import { takeCourse } from "../ascent/take_course.ts";
import type { IterativeRule } from "../rule.ts";
import { INFOMORPHIC_SCAN_FROM, PAPER_REFERENCE } from "./infomorphic.ts";

/** I(Y : T). With `red` alone, this course loses about twice as many patterns. */
export const GOAL: Goal = { red: 1, unq_t: 1 };

const FIRST_TARGET_WEIGHT = 4;
const LAST_TARGET_WEIGHT = 1;

/** The course of `high-capacity`. Without a fitted step it takes the paper's. */
export function annealing(step?: FittedStep): Course {
  return {
    goal: GOAL,
    optimizer: "adam",
    // A long memory of the direction gets through the narrow cone of solutions. A short one of the gradient's size
    // keeps up the pace while the gradient shrinks.
    betas: [0.98, 0.99],
    train_target_weight: false,
    damped: step?.damped,
    schedule: (progress) => ({
      learning_rate: step?.rate ?? USUAL_RATE,
      target_weight: FIRST_TARGET_WEIGHT + progress * (LAST_TARGET_WEIGHT - FIRST_TARGET_WEIGHT),
    }),
  };
}

/** Each neuron ascends red + unq_t while its target input fades. */
export const highCapacity: IterativeRule = withHiddenNeurons({
  name: "high-capacity",
  description: "hopflow's variant of ascent in each neuron, with a target input that fades",
  reference: PAPER_REFERENCE,
  goal: GOAL,
  scanFrom: INFOMORPHIC_SCAN_FROM,
  reads: COURSE_READS,
  honours: [...CONSTRAINT_NAMES, "learn_bias"],
  start: (trial) => takeCourse(trial, annealing(fittedStep(trial.patterns))),
});
