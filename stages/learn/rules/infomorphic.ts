import type { Patterns } from "../../../datasets/patterns/patterns.ts";
import { type Activation, checkActivation } from "../../kernel/general/activation.ts";
import type { None, Schemas, Values } from "../../trial/declared.ts";
import type { Patterned } from "../../trial/generate_patterns.ts";
import { CONSTRAINT_NAMES, NEURON_NAMES } from "../../trial/optional_parameters.ts";
import { TRAINING_PARAMETERS } from "../../trial/parameters.ts";
import { warnOfUnknown } from "../../trial/warn.ts";
import type { Schedule } from "../ascent/course.ts";
import { withHiddenNeurons } from "../ascent/hidden/with_hidden_neurons.ts";
import { asFiveGammas, type LatticeGoal, TWO_SOURCES, WITH_CONTEXT } from "../ascent/lattice_goal.ts";
import { takeCourse } from "../ascent/take_course.ts";
import type { Change } from "../changes/change.ts";
import type { IterativeRule } from "../rule.ts";

/** The paper that hopflow implements, as BibTeX. */
export const PAPER_REFERENCE: string = String.raw`@misc{bluemel2025,
  author = {Bl{\"u}mel, Mark and Schneider, Andreas C. and Neuhaus, Valentin and Ehrlich, David A. and Graetz,
    Marcel and Wibral, Michael and Makkeh, Abdullah and Priesemann, Viola},
  title = {{Redundancy Maximization as a Principle of Associative Memory Learning in Hopfield Networks}},
  howpublished = {arXiv:2511.02584},
  year = {2025}
}`;

/** Below this load, too many neurons have the same target in every pattern, and so nothing to learn from. */
export const INFOMORPHIC_SCAN_FROM = 0.2;

/** How an infomorphic rule differs from the paper's. What is left out, or gives `undefined`, is as in the paper. */
export interface InfomorphicOptions<P extends Schemas = None> {
  /** The rule's own parameters, which the other options may read from the trial. */
  readonly parameters?: Partial<P>;

  /** The drive from the field r, from t = w_T ξ, and from any context's field c. By default, their sum. */
  readonly activation?: Activation;
  /** For each of the trial's patterns, the code of its context, which the neurons get as a third source. */
  readonly context?: (trial: Patterned & Values<P>) => Patterns;
  /** The weights to start from, as a network holds them. */
  readonly firstWeights?: (trial: Patterned & Values<P>) => ArrayLike<number> | undefined;
  /** What the neurons are to answer to each of the trial's patterns. */
  readonly targets?: (trial: Patterned & Values<P>) => Patterns | undefined;
  /** The rate, w_T and goal once this share of the epochs is done, from 0 up to just under 1. */
  readonly schedule?: (
    progress: number,
    trial: Patterned & Values<P>,
  ) => Schedule | undefined;
  /** What is done to the weights after each step, in this order, and before the trial's own constraints. */
  readonly changes?: readonly Change<P>[];
}

/**
 * The rule in which every neuron ascends this goal, or the one that a function gives for its number.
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
  goal: LatticeGoal | ((neuron: number, trial: Patterned & Values<P>) => LatticeGoal),
  options: InfomorphicOptions<P> = {},
): IterativeRule<P> {
  warnOfUnknown(`the options object of the rule ${name}`, options, [
    "parameters",
    "activation",
    "context",
    "firstWeights",
    "targets",
    "schedule",
    "changes",
  ]);
  const { parameters, activation, context, firstWeights, targets, schedule, changes = [] } = options;
  checkActivation(activation, context ? 3 : 2);
  const gammas = typeof goal === "function" ? undefined : asFiveGammas(goal, context ? WITH_CONTEXT : TWO_SOURCES);
  // A copy, so that a later change to the object changes no rule.
  const fixed = gammas ?? { ...goal };
  function contextFor(trial: Patterned & Values<P>): Patterns | undefined {
    const codes = context?.(trial);
    if (context && !codes) throw new Error(`Cannot train by the rule ${name}: its context gives no codes`);
    return codes;
  }
  const rule: IterativeRule<P> = {
    name,
    reference: PAPER_REFERENCE,
    parameters,
    ...gammas ? { goal: gammas } : { hasTargetInput: true },
    ...targets && { hasTargets: true },
    ...context && { hasContext: true },
    scanFrom: INFOMORPHIC_SCAN_FROM,
    reads: TRAINING_PARAMETERS,
    honours: [...CONSTRAINT_NAMES, ...NEURON_NAMES],
    start: (trial) =>
      takeCourse(trial, {
        goal: typeof goal === "function" ? (neuron) => goal(neuron, trial) : fixed,
        activation,
        context: contextFor(trial),
        firstWeights: firstWeights?.(trial),
        targets: targets?.(trial),
        schedule: schedule && ((progress) => schedule(progress, trial)),
        changes,
      }),
  };
  // Hidden neurons have courses of their own, which take nothing but one goal.
  const hasOptions = activation || context || firstWeights || targets || schedule || changes.length > 0;
  return hasOptions || !gammas ? rule : withHiddenNeurons({ ...rule, goal: gammas });
}
