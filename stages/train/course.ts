import { normal, seededRandom } from "../../datasets/random.ts";
import type { Patterned } from "../generate_patterns.ts";
import type { Betas, Epoch, Training } from "../kernel/kernel.ts";
import { KERNELS } from "../kernel/kernels.ts";
import { type Threaded, THREADS } from "../kernel/threads.ts";
import { createNetwork } from "../network.ts";
import { drawFlips } from "./cue_noise.ts";
import { coefficientsOf, type Goal } from "./goal.ts";
import type { Learner } from "./rule.ts";

/** Adam's usual β₁ and β₂, which are the paper's. */
export const USUAL_BETAS: Betas = [0.9, 0.999];

/** One infomorphic training from start to end. */
export interface Course extends Training {
  readonly goal: Goal;
  readonly epochs: number;
  /** The probability that an element of a cue is flipped, drawn afresh in each epoch. */
  readonly flips: number;
  /** The settings once this share of the epochs is done. */
  at(progress: number): Omit<Epoch, "flipped">;
}

/** Takes the course on the trial's patterns, from small random weights. */
export function takeCourse(trial: Patterned & Threaded, course: Course): Learner {
  const { neurons, count } = trial.patterns;
  const [random, noise] = ["weights", "train flips"].map((use) => seededRandom(use, trial.seed, neurons, count));
  const first = createNetwork(neurons, () => 1e-3 * Math.sqrt(2 / neurons) * normal(random));
  const start = { recurrent: first.weights, target: new Float64Array(neurons).fill(trial.target_weight) };
  const objective = { ...trial, coefficients: coefficientsOf(course.goal) };
  const ascend = KERNELS[trial.kernel].ascent(start, objective, course, trial[THREADS]);

  let done = 0;
  function* next(epochs: number): Generator<Epoch> {
    for (const end = done + epochs; done < end; done++) {
      yield { ...course.at(done / course.epochs), flipped: drawFlips(noise, neurons * count, course.flips) };
    }
  }
  return (epochs) => {
    const { recurrent, target } = ascend(next(epochs));
    return { ...first, weights: recurrent, targetWeights: target };
  };
}
