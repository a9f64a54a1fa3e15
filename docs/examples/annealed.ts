// A course of your own. This one gives the networks of `high-capacity`, to the bit.
//
//   deno task sweep --pipeline docs/examples/annealed.ts --rule high-capacity,annealed --loads 1.7

import {
  estimatePid,
  fittedStep,
  generatePatterns,
  type Pipeline,
  recall,
  type Rule,
  takeCourse,
  train,
} from "hopflow";

const goal = { red: 1, unq_t: 1 };

const annealed: Rule = {
  name: "annealed",
  goal,
  start(trial) {
    const step = fittedStep(trial.patterns);
    return takeCourse(trial, {
      goal,
      optimizer: "adam",
      betas: [0.98, 0.99],
      train_target_weight: false,
      damped: step?.damped,
      schedule: (progress) => ({ learning_rate: step?.rate ?? 0.05, target_weight: 4 - 3 * progress }),
    });
  },
};
export const rules = [annealed];

const pipeline: Pipeline = (trial$) => trial$.pipe(generatePatterns(), train({ rules }), recall(), estimatePid());
export default pipeline;
