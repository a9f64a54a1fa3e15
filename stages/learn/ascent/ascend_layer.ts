// The one way from a course to the kernel, for a pairwise network and for each layer of one with hidden neurons.

import { checked } from "../../../datasets/base/checked.ts";
import { normal, type Random } from "../../../datasets/patterns/random.ts";
import {
  type AfterStep,
  type Betas,
  type Epoch,
  type Goals,
  sizeOf,
  type Weights,
  type Wiring,
} from "../../kernel/kernel.ts";
import { kernelFor } from "../../kernel/kernels.ts";
import { openGpu, slownessOf } from "../../kernel/webgpu/gpu.ts";
import { needsMeasure } from "../../math/pid/goal_slope.ts";
import { contextOf } from "../../trial/context.ts";
import type { Patterned } from "../../trial/generate_patterns.ts";
import { optionalParameter } from "../../trial/optional_parameters.ts";
import { PARAMETERS } from "../../trial/parameters.ts";
import { warn } from "../../trial/warn.ts";
import type { Course } from "./course.ts";
import { drawFlips } from "./cue_noise.ts";
import { goalsOf, TWO_SOURCES, WITH_CONTEXT } from "./lattice_goal.ts";
import { scheduleReader } from "./schedule_reader.ts";

/** Adam's usual β₁ and β₂, which are the paper's. */
export const USUAL_BETAS: Betas = [0.9, 0.999];

/** A small random weight to start from, for a neuron with so many inputs. */
export const firstWeight = (inputs: number, random: Random): number => 1e-3 * Math.sqrt(2 / inputs) * normal(random);

/** Some neurons that are about to take a course. Their first inputs are the trial's neurons, and only those are flipped. */
export interface LayerStart extends Wiring {
  /** The weights to start from, with a row for each neuron. */
  readonly first: Float32Array;
  /** The weights from the patterns' `context`, if the neurons have that as a third source. */
  readonly firstContext?: Float32Array;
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

/** The weights that a layer has reached, and whether its goal has differed between neurons or between epochs. */
type Reached = Weights<Float32Array> & { readonly hasVaryingGoal: boolean };

/** Makes a function that takes a layer on through so many more epochs of a course. */
export function ascendLayer(
  trial: Patterned,
  layer: LayerStart,
  course: Omit<Course, "changes">,
): (epochs: number) => Reached {
  const { epochs = trial.epochs, flips = trial.train_flips, betas = USUAL_BETAS, damped, paces, activation } = course;
  const { patterns, targets, isFeedforward = false, firstContext: context, afterStep } = layer;
  const { neurons, inputs, count } = sizeOf(layer), visible = trial.patterns.neurons;
  const { binning, bins, gradient } = trial, measure = optionalParameter(trial, "train_measure");
  const optimizer = checked("optimizer", PARAMETERS.optimizer, course.optimizer ?? trial.optimizer);
  const vocabulary = context ? WITH_CONTEXT : TWO_SOURCES, goals = goalsOf(course.goal, neurons, vocabulary);
  const anyNeedsMeasure = (given: Goals): boolean => given.some((goal) => needsMeasure(goal, context ? 3 : 2));
  // Only a schedule can bring a goal that needs the measure later.
  const mayNeedMeasure = anyNeedsMeasure(goals) || course.schedule !== undefined;
  const kernel = kernelFor(trial.kernel, { activation, measure: mayNeedMeasure ? measure : "sx" }, !!context);
  if (trial.kernel === "webgpu") warnOfSlowGpu(layer);
  const ascend = kernel.ascent(
    { recurrent: layer.first, target: new Float64Array(neurons).fill(trial.target_weight), context },
    { patterns, targets, isFeedforward, binning, bins, gradient, goals },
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
  const read = scheduleReader(`the rule ${trial.rule}`, ["learning_rate", "target_weight", "goal"], trial);
  let done = 0, hasVaryingGoal = typeof course.goal === "function", isMeasureIdle = measure !== "sx";

  function epochAt(progress: number): Epoch {
    const { learning_rate: rate = trial.learning_rate, target_weight, goal } = read(course.schedule?.(progress));
    const own = goal === undefined ? undefined : goalsOf(goal, neurons, vocabulary);
    hasVaryingGoal ||= own !== undefined;
    isMeasureIdle &&= !anyNeedsMeasure(own ?? goals);
    const hits = drawFlips(layer.noise, visible * count, typeof flips === "number" ? flips : flips(progress));
    const flipped = inputs === visible ? hits : hits.map(amongInputs);
    return { rate, targetWeight: target_weight, flipped, goals: own };
  }
  function* next(more: number): Generator<Epoch> {
    for (const end = done + more; done < end; done++) yield epochAt(done / epochs);
  }
  return (more) => {
    const weights = ascend(next(more));
    if (isMeasureIdle && (!mayNeedMeasure || done >= epochs)) {
      warn(`train_measure has no effect on the rule ${trial.rule}, whose goal is the same under every measure.`);
    }
    return { ...weights, hasVaryingGoal };
  };
}
