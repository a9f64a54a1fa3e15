import { arePatterns, type Patterns } from "../../../datasets/patterns/patterns.ts";
import { normal, type Random, seededRandom } from "../../../datasets/patterns/random.ts";
import type { AfterStep, Betas, Epoch, Training } from "../../kernel/kernel.ts";
import { KERNELS } from "../../kernel/kernels.ts";
import { type Threaded, THREADS } from "../../kernel/threads.ts";
import { createNetwork } from "../../networks/network.ts";
import type { Patterned } from "../../trial/generate_patterns.ts";
import { changesAskedFor } from "../changes/constraints.ts";
import type { Learner } from "../rule.ts";
import { drawFlips } from "./cue_noise.ts";
import { coefficientsOf, type Goal } from "./goal.ts";

/** Adam's usual β₁ and β₂, which are the paper's. */
export const USUAL_BETAS: Betas = [0.9, 0.999];

/** A small random weight to start from, for a neuron with so many inputs. */
export const firstWeight = (inputs: number, random: Random): number => 1e-3 * Math.sqrt(2 / inputs) * normal(random);

/** One infomorphic training from start to end. */
export interface Course extends Omit<Training, "afterStep"> {
  readonly goal: Goal;
  readonly epochs: number;
  /** The probability that an element of a cue is flipped, drawn afresh in each epoch. */
  readonly flips: number;
  /** The settings once this share of the epochs is done. */
  at(progress: number): Omit<Epoch, "flipped">;
  /** By default, small random ones. */
  readonly firstWeights?: ArrayLike<number>;
  /** By default, the patterns. */
  readonly targets?: Patterns;
  /** What is done after each step, before the constraints that the trial asks for. */
  readonly changes?: readonly AfterStep[];
}

function checkFit({ rule, patterns: { neurons, count } }: Patterned, { firstWeights: first, targets }: Course): void {
  const refuse = (cause: string): never => {
    throw new Error(`Cannot train by the rule ${rule}: ${cause}`);
  };
  if (first && first.length !== neurons * neurons) refuse(`its first weights are not ${neurons} × ${neurons} numbers`);
  for (let i = 0; first && i < neurons; i++) {
    if (first[i * neurons + i] !== 0) refuse("its first weights have a diagonal that is not 0");
  }
  if (targets && !arePatterns(targets, neurons, count)) {
    refuse(`its targets are not ${count} patterns of ${neurons} values of -1 or 1`);
  }
}

/** Takes the course on the trial's patterns. */
export function takeCourse(trial: Patterned & Threaded, course: Course): Learner {
  checkFit(trial, course);
  const { neurons, count } = trial.patterns, { firstWeights, targets } = course;
  const [random, noise] = ["weights", "train flips"].map((use) => seededRandom(use, trial.seed, neurons, count));
  const first = createNetwork(
    neurons,
    firstWeights ? (i, j) => firstWeights[i * neurons + j] : () => firstWeight(neurons, random),
  );
  const start = { recurrent: first.weights, target: new Float64Array(neurons).fill(trial.target_weight) };
  const objective = { ...trial, targets, isFeedforward: false, coefficients: coefficientsOf(course.goal) };
  const changes = [...course.changes ?? [], ...changesAskedFor(trial).map((change) => change(trial))];
  const afterStep: AfterStep | undefined = changes.length > 0
    ? (weights, step) => changes.forEach((change) => change(weights, step))
    : undefined;
  const ascend = KERNELS[trial.kernel].ascent(start, objective, { ...course, afterStep }, trial[THREADS]);
  const marks = { ...targets && { trainingTargets: targets }, ...afterStep && { isChanged: true } };

  let done = 0;
  function* next(epochs: number): Generator<Epoch> {
    for (const end = done + epochs; done < end; done++) {
      yield { ...course.at(done / course.epochs), flipped: drawFlips(noise, neurons * count, course.flips) };
    }
  }
  return (epochs) => {
    const { recurrent, target } = ascend(next(epochs));
    return { ...first, weights: recurrent, targetWeights: target, ...marks };
  };
}
