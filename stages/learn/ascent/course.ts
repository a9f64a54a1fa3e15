import type { Patterns } from "../../../datasets/patterns/patterns.ts";
import type { None, Schemas } from "../../trial/declared.ts";
import type { Spec } from "../../trial/parameters.ts";
import type { Change } from "../changes/change.ts";
import type { Goal } from "./goal.ts";

/** The learning rate and w_T of one epoch. What is left out is the trial's, and w_T then stays as it was. */
export type Schedule = Partial<Pick<Spec, "learning_rate" | "target_weight">>;

/** One infomorphic training from start to end. A setting that is left out is the trial's, or else the paper's. */
export interface Course<P extends Schemas = None>
  extends Partial<Pick<Spec, "epochs" | "optimizer" | "train_target_weight">> {
  /** What each neuron ascends. */
  readonly goal: Goal;
  /** Adam's β₁ and β₂: the shares of the gradient's mean and of its variance that survive an epoch. */
  readonly betas?: readonly [mean: number, variance: number];
  /** The rate and w_T once this share of the epochs is done, from 0 up to just under 1. */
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
