import type { Patterns } from "../../../datasets/patterns/patterns.ts";
import type { None, Schemas, Values } from "../../trial/declared.ts";
import type { Patterned } from "../../trial/generate_patterns.ts";
import type { Spec } from "../../trial/parameters.ts";
import { takeCourse, USUAL_BETAS } from "../ascent/course.ts";
import { checkedGoal, type Goal } from "../ascent/goal.ts";
import { orWithHidden } from "../ascent/hidden/course.ts";
import type { Change } from "../changes/change.ts";
import { CONSTRAINT_NAMES } from "../changes/constraints.ts";
import type { IterativeRule } from "../rule.ts";

/** Below this load, too many neurons have the same target in every pattern, and so nothing to learn from. */
export const INFOMORPHIC_SCAN_FROM = 0.2;

/** How an infomorphic rule differs from the paper's. What is left out, or gives `undefined`, is as in the paper. */
export interface InfomorphicOptions<P extends Schemas = None> {
  /** The weights to start from, as a network holds them. */
  readonly firstWeights?: (trial: Patterned & Values<P>) => ArrayLike<number> | undefined;
  /** What the neurons are to answer to each of the trial's patterns. */
  readonly targets?: (trial: Patterned & Values<P>) => Patterns | undefined;
  /** The rate and w_T once this share of the epochs is done, from 0 up to just under 1. */
  readonly schedule?: (
    progress: number,
    trial: Patterned & Values<P>,
  ) => Partial<Pick<Spec, "learning_rate" | "target_weight">> | undefined;
  /** What is done to the weights after each step, in this order, and before the trial's own constraints. */
  readonly changes?: readonly Change<P>[];
}

/**
 * The rule in which every neuron ascends this goal, on the fast kernel.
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
export function infomorphic<P extends Schemas = None>(
  name: string,
  goal: Goal,
  { firstWeights, targets, schedule, changes = [] }: InfomorphicOptions<P> = {},
): IterativeRule<P> {
  const gammas = checkedGoal(goal);
  const rule: IterativeRule<P> & { goal: Goal } = {
    name,
    goal: gammas,
    scanFrom: INFOMORPHIC_SCAN_FROM,
    honours: CONSTRAINT_NAMES,
    start: (trial) =>
      takeCourse(trial, {
        goal: gammas,
        epochs: trial.epochs,
        flips: trial.train_flips,
        optimizer: trial.optimizer,
        betas: USUAL_BETAS,
        train_target_weight: trial.train_target_weight,
        firstWeights: firstWeights?.(trial),
        targets: targets?.(trial),
        changes: changes.map((change) => change(trial)),
        at(progress) {
          const { learning_rate = trial.learning_rate, target_weight } = schedule?.(progress, trial) ?? {};
          return { rate: learning_rate, targetWeight: target_weight };
        },
      }),
  };
  // The options speak of pairwise weights.
  return firstWeights || targets || schedule || changes.length > 0 ? rule : orWithHidden(rule);
}
