import { checked } from "../../../datasets/base/checked.ts";
import { SHARE } from "../../../datasets/base/schemas.ts";
import { type Random, seededRandom } from "../../../datasets/patterns/random.ts";
import type { Change, PairOptions } from "./change.ts";

/** The places in W of exactly this share of the connections, or of the pairs, by Knuth's selection sampling. */
function drawAbsent(neurons: number, share: number, symmetric: boolean, random: Random): Uint32Array {
  const each = symmetric ? 2 : 1;
  let left = neurons * (neurons - 1) / each, wanted = Math.round(share * left), found = 0;
  const absent = new Uint32Array(each * wanted);
  for (let i = 0; i < neurons; i++) {
    for (let j = 0; j < (symmetric ? i : neurons); j++) {
      if (j === i || random() * left-- >= wanted) continue;
      wanted--;
      absent[found++] = i * neurons + j;
      if (symmetric) absent[found++] = j * neurons + i;
    }
  }
  return absent.sort();
}

/**
 * A change that keeps this share of the connections at 0. The trial's seed and size decide which.
 *
 * ```ts
 * import { equal } from "node:assert/strict";
 * import { grid, infomorphic, patternsFor, trainNetwork } from "hopflow";
 *
 * const rules = [infomorphic("sparse", { red: 1 }, { changes: [dilute(0.8)] })];
 * const [trial] = grid({ rule: "sparse", neurons: 10, epochs: 5 });
 * const { network } = trainNetwork({ ...trial, patterns: patternsFor(trial) }, { rules });
 * equal(network.weights.filter((weight) => weight !== 0).length, 0.2 * 10 * 9);
 * ```
 */
export function dilute(share: number, { symmetric = false }: PairOptions = {}): Change {
  checked("dilution", SHARE, share);
  return ({ patterns: { neurons }, seed }) => {
    const absent = drawAbsent(neurons, share, symmetric, seededRandom("dilution", seed, neurons));
    return (weights) => {
      for (let k = 0; k < absent.length; k++) weights[absent[k]] = 0;
    };
  };
}
