// The modern Hopfield network (Demircigil et al., 2017), with the update of Ramsauer et al. (2020). Its energy is
// E(y) = −log Σ_p exp(β ξ^p · y), and its fields are −∂E/∂y = β Σ_p softmax(β ξ · y)_p ξ^p.

import { z } from "zod";
import { positive } from "../../datasets/base/schemas.ts";
import { patternAt, type Patterns, pickPatterns, transpose } from "../../datasets/patterns/patterns.ts";
import { type Overlaps, overlapsWith, visitOverlaps } from "../kernel/wasm_overlaps.ts";
import { signedProduct } from "../math/numerics/signed_product.ts";
import { PATTERNS } from "./contents.ts";
import type { Memory, MemoryKind } from "./memory.ts";
import { updateInTurn } from "./updates.ts";

/** The schema of β. */
export const BETA: z.ZodNumber = positive(1000);

const CONTENTS = z.object({ patterns: PATTERNS, beta: BETA });

/** A pattern that weighs less than e⁻⁵⁰ of the nearest is left out. All of them together are below float64's rounding. */
const NEGLIGIBLE = 50;

/** Up to this share of the patterns, adding them one by one is faster than the product with all. */
const FEW = 1 / 8;

/** The patterns that count for a state, the weight of each relative to the nearest, and the sum of those. */
interface Votes {
  readonly voters: number[];
  readonly weights: number[];
  readonly total: number;
}

/**
 * The weight of each pattern in the softmax. `decay` holds e^(−β gap) for each gap to the largest overlap that is not
 * negligible. Working with the gaps keeps the powers from overflowing.
 */
function votesOf({ overlaps, largest }: Overlaps, decay: Float64Array): Votes {
  const voters = [], weights = [], least = largest - decay.length;
  let total = 0;
  for (let p = 0; p < overlaps.length; p++) {
    if (overlaps[p] <= least) continue;
    voters.push(p);
    weights.push(decay[largest - overlaps[p]]);
    total += decay[largest - overlaps[p]];
  }
  return { voters, weights, total };
}

/** Makes a function that writes `scale` times the patterns' weighted mean to `fields`, which must hold zeros. */
function averager(patterns: Patterns): (votes: Votes, scale: number, fields: Float64Array) => void {
  const { neurons, count, values } = patterns, all = new Float64Array(count);
  let weightedSum: ReturnType<typeof signedProduct> | undefined;
  return ({ voters, weights, total }, scale, fields) => {
    if (voters.length > FEW * count) {
      all.fill(0);
      voters.forEach((p, k) => all[p] = weights[k]);
      fields.set((weightedSum ??= signedProduct(transpose(patterns)))(all));
    } else {
      for (let k = 0; k < voters.length; k++) {
        const weight = weights[k], start = voters[k] * neurons;
        for (let i = 0; i < neurons; i++) fields[i] += weight * values[start + i];
      }
    }
    for (let i = 0, factor = scale / total; i < neurons; i++) fields[i] *= factor;
  };
}

/** The modern Hopfield network, whose contents are the patterns and the sharpness β. */
export const modernMemory: MemoryKind<{ patterns: Patterns; beta: number }> = {
  name: "modern",
  largerWith: "beta",
  open(contents) {
    const { patterns, beta } = CONTENTS.parse(contents), { neurons } = patterns, average = averager(patterns);
    const gaps = Math.min(2 * neurons, Math.floor(NEGLIGIBLE / beta));
    const decay = Float64Array.from({ length: gaps + 1 }, (_, gap) => Math.exp(-beta * gap));
    const plain: Memory = {
      neurons,
      isPinned: true,
      fields(states) {
        const fields = new Float64Array(states.values.length);
        visitOverlaps(patterns, states, (_, found, index) => {
          average(votesOf(found, decay), beta, fields.subarray(index * neurons, (index + 1) * neurons));
        });
        return fields;
      },
      energy(state) {
        const overlaps = overlapsWith(patterns, state), largest = overlaps.reduce((a, b) => Math.max(a, b));
        return -beta * largest - Math.log(votesOf({ overlaps, largest }, decay).total);
      },
    };

    // A pattern that outweighs all others together decides every field, and each flip toward it keeps its lead.
    function inTurn(states: Patterns): Patterns {
      const next = { ...states, values: states.values.slice() }, contested: number[] = [];
      visitOverlaps(patterns, states, (_, found, index) => {
        const { voters, weights, total } = votesOf(found, decay);
        if (total < 1.5) patternAt(next, index).set(patternAt(patterns, voters[weights.indexOf(1)]));
        else contested.push(index);
      });
      const updated = updateInTurn(plain, pickPatterns(states, contested));
      contested.forEach((index, k) => patternAt(next, index).set(patternAt(updated, k)));
      return next;
    }
    return { ...plain, updateInTurn: inTurn };
  },
};
