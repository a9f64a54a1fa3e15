import type { AfterStep } from "../../kernel/kernel.ts";
import type { None, Schemas, Values } from "../../trial/declared.ts";
import type { Patterned } from "../../trial/generate_patterns.ts";

/**
 * Something that is done to the weights after each step of an infomorphic rule. It is given the trial once, and the
 * function that it returns is given the weights in each epoch, to change in place. Changes compose as a list.
 */
export type Change<P extends Schemas = None> = (trial: Patterned & Values<P>) => AfterStep;

/** Options of `dilute` and `obeyDale`, which would undo an earlier `symmetrize()` unless they are told of it. */
export interface PairOptions {
  /** Treat the two connections between a pair of neurons alike. */
  readonly symmetric?: boolean;
}
