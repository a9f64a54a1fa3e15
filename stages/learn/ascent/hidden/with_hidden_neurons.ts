// Training a network with hidden neurons. Once the patterns have their codes, every neuron has inputs and a target of
// its own, and ascends the goal as in a pairwise network.

import { sizeProblem } from "../../../../datasets/base/limits.ts";
import { ParameterError } from "../../../../datasets/base/parameter_error.ts";
import { constantStates, type Patterns } from "../../../../datasets/patterns/patterns.ts";
import { seededRandom } from "../../../../datasets/patterns/random.ts";
import { sizeOf } from "../../../kernel/kernel.ts";
import { networkOf } from "../../../networks/create_memory.ts";
import { hiddenMemory } from "../../../networks/hidden.ts";
import type { Layer } from "../../../networks/layers.ts";
import type { Matrix } from "../../../networks/memory.ts";
import type { None, Schemas } from "../../../trial/declared.ts";
import type { Patterned } from "../../../trial/generate_patterns.ts";
import { optionalParameter } from "../../../trial/optional_parameters.ts";
import type { CommonParameter } from "../../../trial/parameters.ts";
import { type IterativeRule, type Learner, readsOf } from "../../rule.ts";
import { ascendLayer, firstWeight } from "../ascend_layer.ts";
import type { Goal } from "../goal.ts";
import { hiddenCodes } from "./codes.ts";
import { hiddenCourse, type LayerCourse, visibleCourse } from "./layer_courses.ts";

/** Makes a function that trains a layer on to an epoch of the trial, and gives its weights. */
function layerLearner(trial: Patterned, goal: Goal, course: LayerCourse): (epoch: number) => Matrix {
  const { name, rate, targetWeight: target_weight, damped, paces, flips } = course,
    wiring = course.wiring(trial.patterns);
  const { neurons: rows, inputs: columns, count } = sizeOf(wiring);
  const [random, noise] = ["weights", "flips"].map((use) =>
    seededRandom(name, use, trial.seed, trial.patterns.neurons, count)
  );
  const first = Float32Array.from({ length: rows * columns }, () => firstWeight(columns, random));
  for (let i = 0; !wiring.isFeedforward && i < rows; i++) first[i * columns + i] = 0;
  const stepsIn = (epochs: number): number => Math.ceil(epochs / course.epochsPerStep);
  const ascend = ascendLayer(trial, { ...wiring, first, noise }, {
    goal,
    damped,
    paces,
    flips,
    epochs: stepsIn(trial.epochs),
    optimizer: "adam",
    // A short memory of the gradient's size keeps up the pace while the noise fades.
    betas: [0.9, 0.95],
    train_target_weight: false,
    schedule: (progress) => ({ learning_rate: rate * (1 - progress), target_weight }),
  });
  let done = 0;
  return (epoch) => {
    const { recurrent: values } = ascend(stepsIn(epoch) - done);
    done = stepsIn(epoch);
    // A neuron whose target never varies has nothing to learn, and gets that target as its bias.
    for (const [i, state] of constantStates(wiring.targets)) {
      values.fill(0, i * columns, (i + 1) * columns)[(i + 1) * columns - 1] = state;
    }
    return { rows, columns, values };
  };
}

function takeHiddenCourse(trial: Patterned, goal: Goal, hidden: number): Learner {
  const { neurons, count } = trial.patterns, problem = sizeProblem(neurons + hidden, count);
  if (problem) throw new ParameterError("hidden", hidden, problem);
  const { codes, active } = hiddenCodes(trial, hidden);
  const courses = [visibleCourse(trial, codes), hiddenCourse(trial, codes)];
  const learners = courses.map((course) => layerLearner(trial, goal, course));

  let epoch = 0;
  return (epochs) => {
    epoch += epochs;
    const matrices = learners.map((learn) => learn(epoch)), [down, up] = matrices;
    const layers = (given: Patterns): Layer[] =>
      matrices.map(({ rows, values: recurrent }, k) => {
        const target = new Float32Array(rows).fill(courses[k].targetWeight);
        return { ...courses[k].wiring(given), weights: { recurrent, target } };
      });
    return networkOf({ kind: hiddenMemory, contents: { up, down, active }, layers });
  };
}

/** The parameters of training that a course reads if it sets its own optimizer, rate and w_T. */
export const COURSE_READS: readonly CommonParameter[] = ["train_flips", "binning", "bins", "gradient", "kernel"];

/**
 * A copy of a rule with a goal that also honours `hidden`. In a trial with hidden neurons, both layers then ascend the
 * goal on hopflow's own courses, and the rule's `start` is not called.
 *
 * ```ts
 * import { equal } from "node:assert/strict";
 * import { grid, patternsFor, scoreRecall, takeCourse, trainNetwork } from "hopflow";
 *
 * const goal = { red: 1 };
 * const rules = [withHiddenNeurons({ name: "mine", goal, start: (trial) => takeCourse(trial, { goal }) })];
 * // Four patterns per neuron are twice as many as a pairwise network can hold.
 * const [trial] = grid({ rule: "mine", neurons: 30, load: 4, hidden: 120 });
 * equal(scoreRecall(trainNetwork({ ...trial, patterns: patternsFor(trial) }, { rules })).accuracy_cos, 1);
 * ```
 */
export function withHiddenNeurons<P extends Schemas = None>(
  rule: IterativeRule<P> & { readonly goal: Goal },
): IterativeRule<P> {
  return {
    ...rule,
    honours: [...rule.honours ?? [], "hidden"],
    reads: (trial) => optionalParameter(trial, "hidden") > 0 ? COURSE_READS : readsOf(rule, trial),
    start(trial) {
      const hidden = optionalParameter(trial, "hidden");
      return hidden > 0 ? takeHiddenCourse(trial, rule.goal, hidden) : rule.start(trial);
    },
  };
}
