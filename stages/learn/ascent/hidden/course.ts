// Training a network with hidden neurons. Once the patterns have their codes, every neuron has inputs and a target of
// its own, and ascends the goal as in a pairwise network.

import { sizeProblem } from "../../../../datasets/base/limits.ts";
import { ParameterError } from "../../../../datasets/base/parameter_error.ts";
import type { Patterns } from "../../../../datasets/patterns/patterns.ts";
import { seededRandom } from "../../../../datasets/patterns/random.ts";
import { networkOf } from "../../../networks/create_memory.ts";
import { hiddenMemory } from "../../../networks/hidden.ts";
import type { Layer } from "../../../networks/layers.ts";
import { memoryParameter } from "../../../networks/memory_parameters.ts";
import type { None, Schemas } from "../../../trial/declared.ts";
import type { Patterned } from "../../../trial/generate_patterns.ts";
import { CONSTRAINT_NAMES } from "../../changes/constraints.ts";
import type { IterativeRule, Learner } from "../../rule.ts";
import type { Goal } from "../goal.ts";
import { hiddenCodes } from "./codes.ts";
import { hiddenCourse, visibleCourse } from "./layer_courses.ts";
import { trainLayer } from "./train_layer.ts";

function takeHiddenCourse(trial: Patterned, goal: Goal, hidden: number): Learner {
  const { patterns, seed } = trial, { neurons, count } = patterns, problem = sizeProblem(neurons + hidden, count);
  if (problem) throw new ParameterError("hidden", hidden, problem);
  const { codes, active } = hiddenCodes(patterns, hidden, seededRandom("codes", seed, neurons, count));
  const courses = [visibleCourse(trial, codes), hiddenCourse(trial, codes)];
  const learners = courses.map((course) => trainLayer(trial, goal, course));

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
