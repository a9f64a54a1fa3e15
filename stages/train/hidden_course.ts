// Training a network with hidden neurons. Once the patterns have their codes, every neuron has inputs and a target of
// its own, and ascends the goal as in a pairwise network. A hidden neuron learns its part of the code from a corrupted
// pattern. A visible one learns its part of the pattern from the code, and from the other visible neurons.

import { sizeProblem } from "../../datasets/limits.ts";
import type { Patterns } from "../../datasets/patterns.ts";
import { normal, seededRandom } from "../../datasets/random.ts";
import { CONSTRAINT_NAMES } from "../changes/constraints.ts";
import type { None, Schemas } from "../declared.ts";
import type { Patterned } from "../generate_patterns.ts";
import { type Epoch, MOST_DAMPED, sizeOf, type Training, type Wiring } from "../kernel/kernel.ts";
import { KERNELS } from "../kernel/kernels.ts";
import { type Threaded, THREADS } from "../kernel/threads.ts";
import { networkOf } from "../networks/create_memory.ts";
import { hiddenMemory } from "../networks/hidden.ts";
import { type Layer, withBiasInput } from "../networks/layers.ts";
import type { Matrix } from "../networks/memory.ts";
import { memoryParameter } from "../networks/memory_parameters.ts";
import { constantStates } from "../networks/pin.ts";
import { ParameterError } from "../parameter_error.ts";
import { drawFlips } from "./cue_noise.ts";
import { fittedStep, type Step, USUAL_RATE } from "./fitted_step.ts";
import { coefficientsOf, type Goal } from "./goal.ts";
import { hiddenCodes } from "./hidden_codes.ts";
import type { IterativeRule, Learner } from "./rule.ts";

/** The probability of a flip in the cues, unless `train_flips` gives one. */
const FLIPS = 0.1;

/** The code holds about this many patterns for each hidden neuron, and the direct weights so many for each visible. */
const HELD_BY_CODE = 2.5, HELD_DIRECTLY = 1.5;

/** What sets one layer's training apart. */
interface LayerCourse extends Wiring, Pick<Training, "damped" | "paces"> {
  readonly name: string;
  readonly targets: Patterns;
  /** A step costs as much as many epochs of a pairwise network, and a few hundred are enough. */
  readonly epochsPerStep: number;
  /** The first rate. It falls to 0, so that the last steps average over the noise. */
  readonly rate: number;
  readonly targetWeight: number;
  /** The probability of a flip in the visible inputs, which are the first, once this share of the steps is done. */
  flips(progress: number): number;
}

const hiddenWiring = (patterns: Patterns, codes: Patterns) => (
  { patterns: withBiasInput(patterns), targets: codes, isFeedforward: true }
);
const visibleWiring = (patterns: Patterns, codes: Patterns) => (
  { patterns: withBiasInput(patterns, codes), targets: patterns }
);

function hiddenLayer({ patterns, train_flips }: Patterned, codes: Patterns): LayerCourse {
  const wiring = hiddenWiring(patterns, codes), step = fittedStep(wiring.patterns);
  const course = { epochsPerStep: 25, rate: step?.rate ?? USUAL_RATE, targetWeight: 3, damped: step?.damped };
  return { name: "hidden", ...wiring, ...course, flips: () => train_flips || FLIPS };
}

function visibleLayer({ patterns, train_flips }: Patterned, codes: Patterns, step?: Step): LayerCourse {
  const wiring = visibleWiring(patterns, codes), { neurons, count } = patterns, inputs = wiring.patterns.neurons;
  // Nearly all of a code is −1. With that direction taken out of each step, only the weights of its few +1 move a field.
  const allOfCode = new Float64Array(inputs).fill(1 / Math.sqrt(codes.neurons), neurons, -1);
  const alongPatterns = (step?.damped ?? []).slice(0, MOST_DAMPED - 1).map((vector) =>
    Float64Array.from({ length: inputs }, (_, j) => vector[j] ?? 0)
  );
  // So those take large steps, and the direct weights the usual ones.
  const rate = 8 * USUAL_RATE,
    paces = new Float32Array(inputs).fill(1).fill((step?.rate ?? USUAL_RATE) / rate, 0, neurons);
  // The noise fades, so that the patterns end as fixed points. Direct weights that must hold many can bear none.
  const burden = Math.max(0, count - HELD_BY_CODE * codes.neurons) / (HELD_DIRECTLY * neurons);
  const flips = (progress: number): number => (train_flips || FLIPS) * Math.max(0, 1 - progress - burden);
  const damped = [allOfCode, ...alongPatterns];
  return { name: "visible", ...wiring, epochsPerStep: 10, rate, targetWeight: 5, damped, paces, flips };
}

/** A neuron whose target never varies has nothing to learn, and gets that target as its bias. */
function pinConstantRows({ columns, values }: Matrix, targets: Patterns): void {
  for (const [i, state] of constantStates(targets)) {
    values.fill(0, i * columns, (i + 1) * columns)[(i + 1) * columns - 1] = state;
  }
}

/** The result trains a layer on to an epoch of the trial, and gives its weights. */
function trainLayer(trial: Patterned & Threaded, goal: Goal, course: LayerCourse): (epoch: number) => Matrix {
  const { neurons: rows, inputs: columns, count } = sizeOf(course), { neurons: visible } = trial.patterns;
  const [random, noise] = ["weights", "flips"].map((use) => seededRandom(course.name, use, trial.seed, visible, count));
  const first = Float32Array.from({ length: rows * columns }, () => 1e-3 * Math.sqrt(2 / columns) * normal(random));
  for (let i = 0; !course.isFeedforward && i < rows; i++) first[i * columns + i] = 0;
  const ascend = KERNELS[trial.kernel].ascent(
    { recurrent: first, target: new Float32Array(rows).fill(course.targetWeight) },
    { ...trial, ...course, coefficients: coefficientsOf(goal) },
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
    pinConstantRows(weights, course.targets);
    return weights;
  };
}

function takeHiddenCourse(trial: Patterned, goal: Goal, hidden: number): Learner {
  const { patterns, seed } = trial, problem = sizeProblem(patterns.neurons + hidden, patterns.count);
  if (problem) throw new ParameterError("hidden", hidden, problem);
  const { codes, active } = hiddenCodes(
    patterns,
    hidden,
    seededRandom("codes", seed, patterns.neurons, patterns.count),
  );
  const courses = [visibleLayer(trial, codes, fittedStep(patterns)), hiddenLayer(trial, codes)];
  const learners = courses.map((course) => trainLayer(trial, goal, course));

  let epoch = 0;
  return (epochs) => {
    epoch += epochs;
    const matrices = learners.map((learn) => learn(epoch)), [down, up] = matrices;
    const layers = (given: Patterns): Layer[] =>
      [visibleWiring(given, codes), hiddenWiring(given, codes)].map((wiring, k) => {
        const target = new Float32Array(matrices[k].rows).fill(courses[k].targetWeight);
        return { ...wiring, weights: { recurrent: matrices[k].values, target } };
      });
    return networkOf({ kind: hiddenMemory, contents: { up, down, active }, layers });
  };
}

/** The same infomorphic rule, which also honours `hidden`: its goal is then ascended on the course above. */
export function orWithHidden<P extends Schemas = None>(rule: IterativeRule<P> & { goal: Goal }): IterativeRule<P> {
  return {
    ...rule,
    honours: [...CONSTRAINT_NAMES, "hidden"],
    start(trial) {
      const hidden = memoryParameter(trial, "hidden");
      return hidden > 0 ? takeHiddenCourse(trial, rule.goal, hidden) : rule.start(trial);
    },
  };
}
