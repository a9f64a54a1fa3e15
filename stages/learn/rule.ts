import type { Network } from "../networks/network.ts";
import type { None, Schemas, Values } from "../trial/declared.ts";
import type { Patterned } from "../trial/generate_patterns.ts";
import type { Goal } from "./ascent/goal.ts";

/** Trains on for this many more epochs, and returns the network reached. */
export type Learner = (epochs: number) => Network;

interface NamedRule {
  /** The value of the `rule` parameter that chooses it. */
  readonly name: string;
  /** The load at which a capacity scan starts, if not 0.02. */
  readonly scanFrom?: number;
  /** What its neurons ascend, if it is infomorphic. */
  readonly goal?: Goal;
  /** The optional parameters that it obeys, such as `dilution` or `hidden`. A trial that asks for another is refused. */
  readonly honours?: readonly string[];
}

/** A rule that computes its network in one go. */
export interface DirectRule<P extends Schemas = None> extends NamedRule {
  solve(trial: Patterned & Values<P>): Network;
}

/** A rule that learns in epochs. */
export interface IterativeRule<P extends Schemas = None> extends NamedRule {
  start(trial: Patterned & Values<P>): Learner;
}

/**
 * A way to turn patterns into a network. Its result must depend on nothing but the trial.
 * `Rule<typeof parameters>` is one that reads parameters of your own.
 */
export type Rule<P extends Schemas = None> = DirectRule<P> | IterativeRule<P>;
