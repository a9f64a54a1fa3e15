import { checked } from "../../../datasets/base/checked.ts";
import { SHARE } from "../../../datasets/base/schemas.ts";
import { drawIndices, seededRandom } from "../../../datasets/patterns/random.ts";
import { shareOfNeurons } from "../../trial/trial.ts";
import type { Change, PairOptions } from "./change.ts";

/** The weight if it has this sign, and otherwise 0. A comparison would often be mispredicted. */
const ofSign = (weight: number, sign: number): number => (weight + sign * Math.abs(weight)) / 2;

/**
 * Dale's law: this share of the neurons sends only weights from 0 up, and the others only weights from 0 down. The
 * trial's seed and size decide which. In a symmetric network, that leaves no connection between the two kinds.
 *
 * ```ts
 * import { deepEqual } from "node:assert/strict";
 * import { grid, patternsFor } from "hopflow";
 *
 * // Every neuron excites, so the negative weight goes.
 * const [trial] = grid({ neurons: 2 }), weights = Float32Array.of(0, 8, -4, 0);
 * obeyDale(1)({ ...trial, patterns: patternsFor(trial) })(weights, { epoch: 1, rate: 0.05 });
 * deepEqual([...weights], [0, 8, 0, 0]);
 * ```
 */
export function obeyDale(excitatory: number, { symmetric = false }: PairOptions = {}): Change {
  checked("dale", SHARE, excitatory);
  return ({ patterns: { neurons }, seed }) => {
    const signs = new Float64Array(neurons).fill(-1), count = Math.round(shareOfNeurons(excitatory, neurons));
    for (const j of drawIndices(seededRandom("dale", seed, neurons), neurons, count)) signs[j] = 1;
    return (weights) => {
      for (let i = 0, k = 0; i < neurons; i++) {
        for (let j = 0; j < neurons; j++, k++) {
          weights[k] = ofSign(symmetric ? ofSign(weights[k], signs[i]) : weights[k], signs[j]);
        }
      }
    };
  };
}
