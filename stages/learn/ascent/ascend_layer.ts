// The one way from a course to the kernel, for a pairwise network and for each layer of one with hidden neurons.

import { checked } from "../../../datasets/base/checked.ts";
import { normal, type Random } from "../../../datasets/patterns/random.ts";
import { type AfterStep, type Betas, type Epoch, sizeOf, type Weights, type Wiring } from "../../kernel/kernel.ts";
import { KERNELS } from "../../kernel/kernels.ts";
import { openGpu, slownessOf } from "../../kernel/webgpu/gpu.ts";
import { contextOf } from "../../trial/context.ts";
import type { Patterned } from "../../trial/generate_patterns.ts";
import { PARAMETERS } from "../../trial/parameters.ts";
import { warn, warnOfUnknown } from "../../trial/warn.ts";
import type { Course, Schedule } from "./course.ts";
import { drawFlips } from "./cue_noise.ts";
import { checkedGoal, coefficientsOf } from "./goal.ts";

/** Adam's usual β₁ and β₂, which are the paper's. */
const USUAL_BETAS: Betas = [0.9, 0.999];

const SCHEDULE_KEYS: readonly (keyof Schedule)[] = ["learning_rate", "target_weight"];

/** A small random weight to start from, for a neuron with so many inputs. */
export const firstWeight = (inputs: number, random: Random): number => 1e-3 * Math.sqrt(2 / inputs) * normal(random);

/** Some neurons that are about to take a course. Their first inputs are the trial's neurons, and only those are flipped. */
export interface LayerStart extends Wiring {
  /** The weights to start from, with a row for each neuron. */
  readonly first: Float32Array;
  /** The random numbers that decide the flips. */
  readonly noise: Random;
  readonly afterStep?: AfterStep;
}

/** Warns if a layer will train far more slowly than one expects of a GPU. */
function warnOfSlowGpu({ afterStep }: LayerStart): void {
  slownessOf(openGpu().gpu).forEach(warn);
  if (!afterStep) return;
  warn("constraints and changes run on the processor, so the weights leave the GPU in every epoch. That is slow.");
}

/** Makes a function that takes a layer on through so many more epochs of a course, and gives the weights reached. */
export function ascendLayer(
  trial: Patterned,
  layer: LayerStart,
  course: Omit<Course, "changes">,
): (epochs: number) => Weights<Float32Array> {
  const { epochs = trial.epochs, flips = trial.train_flips, betas = USUAL_BETAS, damped, paces } = course;
  const { patterns, targets, isFeedforward = false, afterStep } = layer, { binning, bins, gradient } = trial;
  const { neurons, inputs, count } = sizeOf(layer), visible = trial.patterns.neurons;
  const optimizer = checked("optimizer", PARAMETERS.optimizer, course.optimizer ?? trial.optimizer);
  if (trial.kernel === "webgpu") warnOfSlowGpu(layer);
  const ascend = KERNELS[trial.kernel].ascent(
    { recurrent: layer.first, target: new Float64Array(neurons).fill(trial.target_weight) },
    {
      patterns,
      targets,
      isFeedforward,
      binning,
      bins,
      gradient,
      coefficients: coefficientsOf(checkedGoal(course.goal)),
    },
    {
      optimizer,
      betas,
      train_target_weight: course.train_target_weight ?? trial.train_target_weight,
      damped,
      paces,
      afterStep,
    },
    contextOf(trial).threads,
  );
  const amongInputs = (index: number): number => index + Math.floor(index / visible) * (inputs - visible);
  const returned = `what the schedule of the rule ${trial.rule} returns`;
  // A schedule may return the whole trial with its changes, and what it leaves unchanged misleads nobody.
  const isUnknown = (given: object, key: string): boolean =>
    !SCHEDULE_KEYS.some((known) => known === key) && Reflect.get(given, key) !== Reflect.get(trial, key);

  function epochAt(progress: number): Epoch {
    const given = course.schedule?.(progress) ?? {},
      { learning_rate: rate = trial.learning_rate, target_weight } = given;
    if (typeof given !== "object") warn(`${returned} has no effect, since it is no object such as { learning_rate }.`);
    for (const key in given) {
      if (isUnknown(given, key)) {
        warnOfUnknown(
          returned,
          { [key]: Reflect.get(given, key) },
          SCHEDULE_KEYS,
        );
      }
    }
    const flipped = drawFlips(layer.noise, visible * count, typeof flips === "number" ? flips : flips(progress));
    return { rate, targetWeight: target_weight, flipped: inputs === visible ? flipped : flipped.map(amongInputs) };
  }
  let done = 0;
  function* next(more: number): Generator<Epoch> {
    for (const end = done + more; done < end; done++) yield epochAt(done / epochs);
  }
  return (more) => ascend(next(more));
}
