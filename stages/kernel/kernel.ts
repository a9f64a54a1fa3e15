import type { Patterns } from "../../datasets/patterns.ts";

/** The ways to sort fields into bins. */
export const BINNINGS = ["soft", "soft-relative", "hard"] as const;

/** `published` holds the probability of each source event constant; `exact` differentiates that too. */
export const GRADIENTS = ["published", "exact"] as const;

/** What turns weights into each neuron's distribution P(b, t, y). */
export interface Estimator {
  readonly patterns: Patterns;
  readonly targetWeight: number;
  readonly binning: typeof BINNINGS[number];
  readonly bins: number;
}

/** A goal as G = shared·I_∩ + recurrent·I_R + target·I_T + both·I_RT + entropy·H(Y). */
export interface Coefficients {
  readonly shared: number;
  readonly recurrent: number;
  readonly target: number;
  readonly both: number;
  readonly entropy: number;
}

/** What each neuron ascends. */
export interface Objective extends Estimator {
  readonly coefficients: Coefficients;
  readonly gradient: typeof GRADIENTS[number];
}

/** The arithmetic of an infomorphic epoch. Matrices are N × N, row by row. */
export interface Kernel {
  /** Each neuron's P(b, t, y), at index 4b + 2t + y, where t and y are 0 for −1 and 1 for +1. */
  joints(weights: ArrayLike<number>, estimator: Estimator): Float64Array[];
  /** ∂G_i/∂W_ij. */
  gradient(weights: ArrayLike<number>, objective: Objective): Float64Array;
  /** Starts Adam at these weights. The result trains on for some epochs, and returns the weights reached. */
  ascent(weights: ArrayLike<number>, objective: Objective, rate: number): (epochs: number) => Float32Array;
}
