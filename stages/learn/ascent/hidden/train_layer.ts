import { constantStates, type Patterns } from "../../../../datasets/patterns/patterns.ts";
import { seededRandom } from "../../../../datasets/patterns/random.ts";
import { type Epoch, sizeOf } from "../../../kernel/kernel.ts";
import { KERNELS } from "../../../kernel/kernels.ts";
import { type Threaded, THREADS } from "../../../kernel/threads.ts";
import type { Matrix } from "../../../networks/memory.ts";
import type { Patterned } from "../../../trial/generate_patterns.ts";
import { firstWeight } from "../course.ts";
import { drawFlips } from "../cue_noise.ts";
import { coefficientsOf, type Goal } from "../goal.ts";
import type { LayerCourse } from "./layer_courses.ts";

/** A neuron whose target never varies has nothing to learn, and gets that target as its bias. */
function pinConstantRows({ columns, values }: Matrix, targets: Patterns): void {
  for (const [i, state] of constantStates(targets)) {
    const row = values.subarray(i * columns, (i + 1) * columns).fill(0);
    row[columns - 1] = state;
  }
}

/** The result trains a layer on to an epoch of the trial, and gives its weights. */
export function trainLayer(trial: Patterned & Threaded, goal: Goal, course: LayerCourse): (epoch: number) => Matrix {
  const wiring = course.wiring(trial.patterns), { neurons: rows, inputs: columns, count } = sizeOf(wiring);
  const { neurons: visible } = trial.patterns;
  const [random, noise] = ["weights", "flips"].map((use) => seededRandom(course.name, use, trial.seed, visible, count));
  const first = Float32Array.from({ length: rows * columns }, () => firstWeight(columns, random));
  for (let i = 0; !wiring.isFeedforward && i < rows; i++) first[i * columns + i] = 0;
  const ascend = KERNELS[trial.kernel].ascent(
    { recurrent: first, target: new Float32Array(rows).fill(course.targetWeight) },
    { ...trial, ...wiring, coefficients: coefficientsOf(goal) },
    // A short memory of the gradient's size keeps up the pace while the noise fades.
    { ...course, optimizer: "adam", betas: [0.9, 0.95], train_target_weight: false },
    trial[THREADS],
  );

  const stepsIn = (epochs: number): number => Math.ceil(epochs / course.epochsPerStep), steps = stepsIn(trial.epochs);
  const amongInputs = (index: number): number => index + Math.floor(index / visible) * (columns - visible);
  let done = 0;
  function* until(end: number): Generator<Epoch> {
    for (; done < end; done++) {
      const flipped = drawFlips(noise, visible * count, course.flips(done / steps)).map(amongInputs);
      yield { rate: course.rate * (1 - done / steps), flipped };
    }
  }
  return (epoch) => {
    const weights = { rows, columns, values: ascend(until(stepsIn(epoch))).recurrent };
    pinConstantRows(weights, wiring.targets);
    return weights;
  };
}
