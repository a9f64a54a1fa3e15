import type { Patterns } from "../../../datasets/patterns/patterns.ts";
import type { None, Schemas, Values } from "../../trial/declared.ts";
import type { Patterned } from "../../trial/generate_patterns.ts";
import { CONSTRAINT_NAMES } from "../../trial/optional_parameters.ts";
import { TRAINING_PARAMETERS } from "../../trial/parameters.ts";
import { warnOfUnknown } from "../../trial/warn.ts";
import type { Schedule } from "../ascent/course.ts";
import { checkedGoal, type Goal } from "../ascent/goal.ts";
import { withHiddenNeurons } from "../ascent/hidden/with_hidden_neurons.ts";
import { takeCourse } from "../ascent/take_course.ts";
import type { Change } from "../changes/change.ts";
import type { IterativeRule } from "../rule.ts";

/** Below this load, too many neurons have the same target in every pattern, and so nothing to learn from. */
export const INFOMORPHIC_SCAN_FROM = 0.2;

/** How an infomorphic rule differs from the paper's. What is left out, or gives `undefined`, is as in the paper. */
export interface InfomorphicOptions<P extends Schemas = None> {
  /** The rule's own parameters, which the other options may read from the trial. */
  readonly parameters?: Partial<P>;

  /** The weights to start from, as a network holds them. */
  readonly firstWeights?: (trial: Patterned & Values<P>) => ArrayLike<number> | undefined;
  /** What the neurons are to answer to each of the trial's patterns. */
  readonly targets?: (trial: Patterned & Values<P>) => Patterns | undefined;
  /** The rate and w_T once this share of the epochs is done, from 0 up to just under 1. */
  readonly schedule?: (
    progress: number,
    trial: Patterned & Values<P>,
  ) => Schedule | undefined;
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
  options: InfomorphicOptions<P> = {},
): IterativeRule<P> {
  warnOfUnknown(`the options object of the rule ${name}`, options, [
    "parameters",
    "firstWeights",
    "targets",
    "schedule",
    "changes",
  ]);
  const { parameters, firstWeights, targets, schedule, changes = [] } = options, gammas = checkedGoal(goal);
  const rule: IterativeRule<P> & { goal: Goal } = {
    name,
    parameters,
    goal: gammas,
    scanFrom: INFOMORPHIC_SCAN_FROM,
    reads: TRAINING_PARAMETERS,
    honours: CONSTRAINT_NAMES,
    start: (trial) =>
      takeCourse(trial, {
        goal: gammas,
        firstWeights: firstWeights?.(trial),
        targets: targets?.(trial),
        schedule: schedule && ((progress) => schedule(progress, trial)),
        changes,
      }),
  };
  // These options speak of pairwise weights.
  return firstWeights || targets || schedule || changes.length > 0 ? rule : withHiddenNeurons(rule);
}
