// What a network is to everything that measures it: something that gives its fields.

import type { Patterns } from "../../datasets/patterns/patterns.ts";

/** Numbers in rows and columns. Entry (i, j) is `values[i * columns + j]`. */
export interface Matrix {
  readonly rows: number;
  readonly columns: number;
  readonly values: Float32Array;
}

/** What a memory has learnt, by name. It goes into the network's file, and each element of an array counts as a weight. */
export type Contents = Readonly<Record<string, number | Float32Array | Matrix | Patterns>>;

/** What recall and the measurements ask of a network. Only `neurons` and `fields` are needed. */
export interface Memory {
  readonly neurons: number;
  /**
   * Each neuron's field in each of these states, laid out as the states are. An element of a state is 0 where it is
   * unknown. If `wanted` is given, only the fields at its ones are read.
   */
  fields(states: Patterns, wanted?: Uint8Array): ArrayLike<number>;
  /** The energy of a state, which sequential recall never raises. */
  readonly energy?: (state: ArrayLike<number>) => number;
  /** A faster way than by `fields` to update each state's neurons once, in the order of their index. */
  readonly updateInTurn?: (states: Patterns) => Patterns;
  /** A faster way than by `fields` to update all neurons at once, until a fixed point, a two-cycle or `maxSteps`. */
  readonly settleTogether?: (cues: Patterns, maxSteps: number) => Patterns;
  /** Whether it already holds the neurons that are the same in all its patterns, so that none needs pinning. */
  readonly isPinned?: boolean;
}

/** A kind of network other than the pairwise one. */
export interface MemoryKind<C extends Contents = Contents> {
  /** What a network's file calls it. */
  readonly name: string;
  /** The parameter whose larger values let such a memory hold more, if there is one. `store` then advises it. */
  readonly largerWith?: string;
  /** The memory that has these contents, which come from a rule or from a file. */
  open(contents: C): Memory;
}
