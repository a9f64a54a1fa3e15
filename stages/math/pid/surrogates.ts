// Tables in which y has nothing to do with the sources, made by moving the y of a real one to other rows.

import { drawIndices, type Random } from "../../../datasets/patterns/random.ts";
import type { Outcomes } from "./outcomes.ts";
import { inRows } from "./variable.ts";

/** The ways to part y from the sources. */
export const SURROGATE_NAMES = ["permute", "shift"] as const;

/** `permute` puts y in a random order. `shift` rotates it, and so keeps the likeness of neighbouring rows. */
export type SurrogateName = "permute" | "shift";

/** Single observations, and a way to draw for each the one whose y it gets. */
export interface Surrogates {
  readonly samples: Outcomes;
  draw(random: Random): Uint32Array;
}

/** Permutations of the observations that some outcomes count. */
export function permutations({ sources, y, weights, total }: Outcomes): Surrogates {
  const outcomes = new Uint32Array(total);
  for (let k = 0, from = 0; k < weights.length; from += weights[k++]) outcomes.fill(k, from, from + weights[k]);
  return {
    samples: {
      sources: sources.map((source) => inRows(source, outcomes)),
      y: inRows(y, outcomes),
      weights: new Array<number>(total).fill(1),
      total,
    },
    draw: (random) => drawIndices(random, total, total),
  };
}

/**
 * Rotations of observations that are in the order of time, in replications of this length. Each replication is rotated
 * by itself. A rotation by 0 is drawn as any other, which keeps the p-value of a short series from being too small.
 */
export function rotations(samples: Outcomes, length: number): Surrogates {
  function draw(random: Random): Uint32Array {
    const order = new Uint32Array(samples.total);
    for (let first = 0; first < order.length; first += length) {
      const shift = Math.floor(random() * length);
      for (let k = 0; k < length; k++) order[first + k] = first + (k + shift) % length;
    }
    return order;
  }
  return { samples, draw };
}
