import { constantStates, type Patterns } from "../../../datasets/patterns/patterns.ts";
import { fieldsByNeuron } from "../../kernel/wasm_dynamics.ts";
import { dot } from "../../math/numerics/vectors.ts";
import type { Network } from "../../networks/network.ts";

/** One neuron of a network without biases, facing some patterns. */
export interface Margins {
  readonly weights: Float32Array;
  /** ‖w‖. */
  readonly length: number;
  /** ξ r / ‖w‖ for each pattern, which is positive where the neuron is right. */
  readonly margins: Float32Array;
  /** Whether its target is the same in every pattern. */
  readonly constant: boolean;
}

/** The margins of each neuron. */
export function marginsOf({ weights: matrix }: Network, patterns: Patterns): Margins[] {
  const { neurons, count, values } = patterns;
  const fields = fieldsByNeuron(matrix, patterns), constant = constantStates(patterns);
  return Array.from({ length: neurons }, (_, i) => {
    const weights = matrix.subarray(i * neurons, (i + 1) * neurons);
    const length = Math.sqrt(dot(weights, weights));
    const margins = fields.subarray(i * count, (i + 1) * count);
    for (let p = 0; p < count; p++) margins[p] *= values[p * neurons + i] / length;
    return { weights, length, margins, constant: constant.has(i) };
  });
}
