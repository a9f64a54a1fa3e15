import { type Distribution, meanOver } from "./distribution.ts";
import type { NeuronTable } from "./neuron_table.ts";

/** Computes something for the node of the lattice that has these sets of sources. */
type OfNode<Result> = (sets: readonly number[], distribution: Distribution) => Result;

/** A redundancy at each outcome, in bits. */
export interface Pointwise {
  readonly redundancy: OfNode<readonly number[]>;
  /** The part of that which the sources alone decide. What is taken away from it, given y, is the misinformative part. */
  readonly informative: OfNode<readonly number[]>;
}

/**
 * A definition of redundancy, from which the atoms follow. The redundancy of a node with one set is that set's mutual
 * information with the output, so only its `informative` part is ever asked for.
 */
export interface Measure {
  /** What the methods of a paper call it, and the BibTeX entry that they cite for it. */
  readonly description: string;
  readonly reference: string;
  /** Whether an atom can be negative. */
  readonly signed: boolean;
  /** A node's redundancy, in bits. */
  readonly redundancy: OfNode<number>;
  /** If the redundancy is a mean over the outcomes: what it is the mean of. */
  readonly pointwise?: Pointwise;
  /** In bits, how far an atom may be off, if that is more than rounding. */
  readonly accuracy?: number;
  /** The most sources that it is defined for, if there is a limit. */
  readonly mostSources?: number;
}

/** A measure that a neuron can ascend. */
export interface TrainMeasure extends Measure {
  /**
   * Adds `weight` times the slope of a node's redundancy to a table's `slopes`. Unless `isExact`, the probabilities of
   * the sources alone count as constants. Only soft bins can move those.
   */
  addSlope(sets: readonly number[], table: NeuronTable, weight: number, isExact: boolean): void;
}

/** The measure whose redundancy is a mean over the outcomes. Its atoms can be negative. */
export function pointwiseMeasure(pointwise: Pointwise): Omit<Measure, "description" | "reference"> {
  return {
    signed: true,
    pointwise,
    redundancy: (sets, distribution) => meanOver(distribution, pointwise.redundancy(sets, distribution)),
  };
}
