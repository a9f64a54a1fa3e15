// A dense associative memory (Krotov and Hopfield, 2016): E(y) = −(1/n) Σ_p F(ξ^p · y) with F(z) = zⁿ. A neuron's field
// is half of what E loses when it turns on. With o the overlap of all other neurons, that is
//
//   r_i = (1/2n) Σ_p ξ_i^p R(o),  where R(o) = F(o + 1) − F(o − 1).
//
// Given the whole overlap z, o is z − 1 where the neuron agrees with the pattern, z + 1 where it differs, and z where
// it is unknown. So one weighted sum of the patterns serves all known neurons, and another all unknown ones.

import { z } from "zod";
import { whole } from "../../datasets/base/schemas.ts";
import { type Patterns, transpose } from "../../datasets/patterns/patterns.ts";
import { overlapsWith, visitOverlaps } from "../kernel/wasm_overlaps.ts";
import { signedProduct } from "../math/numerics/signed_product.ts";
import { PATTERNS } from "./contents.ts";
import type { MemoryKind } from "./memory.ts";

/** The schema of n. Up to 32, no sum comes near float64's limit, and those two sums do not cancel each other's digits. */
export const ORDER: z.ZodNumber = whole(2, 32);

const CONTENTS = z.object({ patterns: PATTERNS, order: ORDER });

/** The dense associative memory, whose contents are the patterns and the order n. At n = 2 it has Hebb's fields. */
export const denseMemory: MemoryKind<{ patterns: Patterns; order: number }> = {
  name: "dense",
  largerWith: "order",
  open(contents) {
    const { patterns, order } = CONTENTS.parse(contents), { neurons, count } = patterns;
    // In whole numbers, since a difference of two rounded powers would lose its digits.
    const power = (overlap: number): bigint => BigInt(overlap) ** BigInt(order), zero = neurons + 1;
    const rises = Float64Array.from(
      { length: 2 * zero + 1 },
      (_, k) => Number(power(k - zero + 1) - power(k - zero - 1)),
    );
    const weightedSum = signedProduct(transpose(patterns)), weights = new Float64Array(count);

    function writeKnown(fields: Float64Array, state: Int8Array, overlaps: Int32Array): void {
      let own = 0;
      for (let p = 0; p < count; p++) {
        const agreeing = rises[zero + overlaps[p] - 1], differing = rises[zero + overlaps[p] + 1];
        weights[p] = (agreeing + differing) / 2;
        own += (agreeing - differing) / 2;
      }
      const sums = weightedSum(weights);
      for (let i = 0; i < neurons; i++) fields[i] = (sums[i] + state[i] * own) / (2 * order);
    }

    function writeUnknown(fields: Float64Array, state: Int8Array, overlaps: Int32Array): void {
      for (let p = 0; p < count; p++) weights[p] = rises[zero + overlaps[p]];
      const sums = weightedSum(weights);
      for (let i = 0; i < neurons; i++) if (state[i] === 0) fields[i] = sums[i] / (2 * order);
    }

    return {
      neurons,
      fields(states) {
        const fields = new Float64Array(states.values.length);
        visitOverlaps(patterns, states, (state, { overlaps }, index) => {
          const own = fields.subarray(index * neurons, (index + 1) * neurons);
          writeKnown(own, state, overlaps);
          if (state.includes(0)) writeUnknown(own, state, overlaps);
        });
        return fields;
      },
      energy: (state) => -Number(overlapsWith(patterns, state).reduce((sum, z) => sum + power(z), 0n)) / order,
    };
  },
};
