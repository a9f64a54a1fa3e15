import { takeCourse, USUAL_BETAS } from "../train/course.ts";
import { checkedGoal, type Goal } from "../train/goal.ts";
import type { IterativeRule } from "../train/rule.ts";

/** Below this load, too many neurons have the same target in every pattern, and so nothing to learn from. */
export const INFOMORPHIC_SCAN_FROM = 0.2;

/**
 * The rule in which every neuron ascends this goal, from small random weights.
 *
 * ```ts
 * import { equal } from "node:assert/strict";
 * import { grid, patternsFor, scoreRecall, trainNetwork } from "hopflow";
 *
 * const rules = [infomorphic("calm", { red: 1, res: -0.5 })];
 * const [trial] = grid({ rule: "calm", neurons: 40, load: 1, epochs: 300 });
 * equal(scoreRecall(trainNetwork({ ...trial, patterns: patternsFor(trial) }, { rules })).accuracy_cos, 1);
 * ```
 */
export function infomorphic(name: string, goal: Goal): IterativeRule {
  const gammas = checkedGoal(goal);
  return {
    name,
    goal: gammas,
    scanFrom: INFOMORPHIC_SCAN_FROM,
    start: (trial) =>
      takeCourse(trial, {
        goal: gammas,
        epochs: trial.epochs,
        flips: trial.train_flips,
        optimizer: trial.optimizer,
        betas: USUAL_BETAS,
        train_target_weight: trial.train_target_weight,
        at: () => ({ rate: trial.learning_rate }),
      }),
  };
}
