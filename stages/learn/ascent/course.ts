import type { Patterns } from "../../../datasets/patterns/patterns.ts";
import type { Activation } from "../../kernel/general/activation.ts";
import type { None, Schemas } from "../../trial/declared.ts";
import type { Spec } from "../../trial/parameters.ts";
import type { Change } from "../changes/change.ts";
import type { NeuronGoals } from "./lattice_goal.ts";

/**
 * The learning rate, w_T and goal of one epoch. If they are left out, the rate is the trial's, the goal is the rule's,
 * and w_T stays as it was.
 */
export type Schedule = Partial<Pick<Spec, "learning_rate" | "target_weight">> & { readonly goal?: NeuronGoals };

/** One infomorphic training from start to end. A setting that is left out is the trial's, or else the paper's. */
export interface Course<P extends Schemas = None>
  extends Partial<Pick<Spec, "epochs" | "optimizer" | "train_target_weight">> {
  /** What each neuron ascends. */
  readonly goal: NeuronGoals;
  /** The drive from the field r, from t = w_T ξ, and from any context's field c. By default, their sum. */
  readonly activation?: Activation;
  /**
   * For each pattern, the code of its context. It reaches each neuron through weights of its own, as a third source.
   */
  readonly context?: Patterns;
  /**
   * Adam's β₁ and β₂: the shares of the gradient's mean and of its variance that survive an epoch, by default 0.9 and
   * 0.999.
   */
  readonly betas?: readonly [mean: number, variance: number];
  /** The rate, w_T and goal once this share of the epochs is done, from 0 up to just under 1. */
  schedule?(progress: number): Schedule | undefined;
  /** The probability of a flip in each element of the cues, or a function from the progress to it. */
  readonly flips?: number | ((progress: number) => number);
  /** Up to 8 orthogonal vectors v over the inputs, as `fittedStep` gives them. A step keeps 1 − |v|² of its part along v. */
  readonly damped?: readonly Float64Array[];
  /** For each input, a factor on the steps of its weights. */
  readonly paces?: Float32Array;
  /** The weights to start from, as a network holds them. By default, small random ones. */
  readonly firstWeights?: ArrayLike<number>;
  /** What the neurons are to answer to each pattern. By default, the pattern itself. */
  readonly targets?: Patterns;
  /** What is done to the weights after each step, in this order, and before the trial's own constraints. */
  readonly changes?: readonly Change<P>[];
}
