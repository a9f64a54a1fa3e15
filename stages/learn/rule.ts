import type { Network } from "../networks/network.ts";
import type { None, Schemas, Values } from "../trial/declared.ts";
import type { Patterned } from "../trial/generate_patterns.ts";
import type { CommonParameter } from "../trial/parameters.ts";
import type { Trial } from "../trial/trial.ts";
import type { Goal } from "./ascent/goal.ts";

/** Trains on for this many more epochs, and returns the network reached. */
export type Learner = (epochs: number) => Network;

/** What a rule says of itself, whichever way it learns. */
export interface RuleTraits<P extends Schemas = None> {
  /** The value of the `rule` parameter that chooses it. */
  readonly name: string;
  /** What `report --methods` calls it, as in "The weights were learnt by …". */
  readonly description?: string;
  /** The BibTeX entries that `report --methods` cites for it. */
  readonly reference?: string;
  /**
   * The rule's own parameters, each as a zod schema. Each gets a flag, an axis and a column. Nothing but the rule may
   * read them: trials of other rules that differ only in them are computed once.
   */
  readonly parameters?: Partial<P>;
  /**
   * The parameters of training that it reads, such as `learning_rate`, or a function from a trial to those. A run warns
   * if another is given. `epochs` and `stop_when_stored` act on a rule with `start` unsaid. By default it may read any.
   */
  readonly reads?: readonly CommonParameter[] | ((trial: Trial) => readonly CommonParameter[] | undefined);
  /**
   * Which it obeys of the constraints, `hidden`, `train_measure` and `learn_bias`. A trial that asks for another is
   * refused.
   */
  readonly honours?: readonly string[];
  /** What its neurons ascend, if it is infomorphic and one goal over the five atoms says so. */
  readonly goal?: Goal;
  /** Whether its networks have `targetWeights`, so that `binning` and `kernel` shape their atoms. A goal implies it. */
  readonly hasTargetInput?: boolean;
  /** Whether its networks have `trainingTargets`, so that its rows have `accuracy_target`. */
  readonly hasTargets?: boolean;
  /** Whether its neurons have a context, so that its rows have the atoms of three sources. */
  readonly hasContext?: boolean;
  /** The memory that it needs for each of the N² weights. A run refuses an N at which that passes 2 GiB. */
  readonly bytesPerWeight?: number;
  /** The load at which a capacity scan starts, if not 0.02. */
  readonly scanFrom?: number;
}

/** A rule that computes its network in one go. */
export interface DirectRule<P extends Schemas = None> extends RuleTraits<P> {
  readonly learns?: "at once";
  solve(trial: Patterned & Values<P>): Network;
}

/** A rule that learns in epochs. */
export interface IterativeRule<P extends Schemas = None> extends RuleTraits<P> {
  /** Whether a step of it sees all patterns, which is the default, or one at a time. */
  readonly learns?: "by epochs" | "online";
  /** The epochs that it takes whatever a trial's `epochs` says. `stop_when_stored` may still end it sooner. */
  readonly fixedEpochs?: number;
  start(trial: Patterned & Values<P>): Learner;
}

/**
 * A way to turn patterns into a network. Its result must depend on nothing but the trial.
 * `Rule<typeof parameters>` is one that reads parameters of your own.
 */
export type Rule<P extends Schemas = None> = DirectRule<P> | IterativeRule<P>;

/**
 * Returns the rule that it is given. The compiler then knows the types of the rule's `parameters`.
 *
 * ```ts
 * import { deepEqual } from "node:assert/strict";
 * import { z } from "zod";
 * import { createNetwork, grid, patternsFor, trainNetwork } from "hopflow";
 *
 * const uniform = defineRule({
 *   name: "uniform",
 *   parameters: { strength: z.number().default(1) },
 *   solve: ({ neurons, strength }) => createNetwork(neurons, () => strength),
 * });
 * const rules = [uniform], [trial] = grid({ rule: "uniform", neurons: 2, strength: 3 }, { rules });
 * deepEqual([...trainNetwork({ ...trial, patterns: patternsFor(trial) }, { rules }).network.weights], [0, 3, 3, 0]);
 * ```
 */
export function defineRule<P extends Schemas = None>(rule: Rule<P>): Rule<P> {
  return rule;
}

/** The parameters of all the rules in a list, as one type. */
export type ParametersOf<R extends Rule> = (R extends Rule<infer P> ? (parameters: P) => void : never) extends
  (all: infer P extends Schemas) => void ? P : None;

/** How a rule learns. One that does not say learns at once if it has `solve`, and otherwise by epochs. */
export const howItLearns = (rule: Rule): NonNullable<Rule["learns"]> =>
  rule.learns ?? ("solve" in rule ? "at once" : "by epochs");

/** The epochs of a whole training by this rule: 0 if it learns at once, and otherwise the trial's or its own. */
export const epochsOf = (rule: Rule, trial: Trial): number => "solve" in rule ? 0 : rule.fixedEpochs ?? trial.epochs;

/** Whether a trial's `epochs` has an effect on this rule. */
export const readsEpochs = (rule: Rule): boolean => !("solve" in rule) && rule.fixedEpochs === undefined;

/** Whether a rule's neurons have a target input in training. */
export const hasTargetInput = (rule: Rule): boolean => rule.hasTargetInput ?? rule.goal !== undefined;

/** The parameters of training that a rule reads in this trial, or undefined if it does not say. */
export function readsOf(rule: Rule, trial: Trial): readonly CommonParameter[] | undefined {
  const reads = typeof rule.reads === "function" ? rule.reads(trial) : rule.reads;
  if (!Array.isArray(reads)) return undefined;
  if (howItLearns(rule) === "at once") return reads;
  return [...readsEpochs(rule) ? ["epochs" as const] : [], "stop_when_stored", ...reads];
}
