import type { Network } from "../../networks/network.ts";
import type { Rule } from "../rule.ts";
import { onlineRule } from "./online.ts";

const REFERENCE = `@article{diederich1987,
  author = {Diederich, S. and Opper, M.},
  title = {{Learning of correlated patterns in spin-glass networks by local learning rules}},
  journal = {Physical Review Letters},
  volume = {58},
  pages = {949},
  year = {1987}
}`;

/** The rule with every weight and margin N times as large. Each step is then ±1, and float32 adds those exactly. */
const inWholeNumbers = onlineRule("diederich-opper", {
  gain: (_, { patterns: { neurons } }) => (margin) => margin < neurons - 0.5 ? neurons : 0,
});

/** The bits of a float32's significand. */
const FLOAT_BITS = 24;

/**
 * Divides whole-number weights by N. 1 / N is cut to so few bits that every sum of a neuron's weights stays exact, or
 * rounding would give a sign to the fields that are 0.
 */
function scaledDown(network: Network): Network {
  const { neurons, weights } = network;
  let largestSum = 1;
  for (let first = 0; first < weights.length; first += neurons) {
    let sum = 0;
    for (let k = first; k < first + neurons; k++) sum += Math.abs(weights[k]);
    largestSum = Math.max(largestSum, sum);
  }
  const bitsOf = (whole: number): number => Math.ceil(whole).toString(2).length;
  const scale = 2 ** (bitsOf(neurons) - 1 + Math.max(1, FLOAT_BITS - bitsOf(largestSum)));
  const unit = Math.round(scale / neurons) / scale;
  return { ...network, weights: weights.map((weight) => weight * unit) };
}

/** Adds ξ_i ξ_j / N to the weights of each neuron whose margin is below 1 (Diederich and Opper, 1987, rule I). */
export const diederichOpper: Rule = {
  ...inWholeNumbers,
  description: "rule I of Diederich and Opper",
  reference: REFERENCE,
  reads: [],
  start(trial) {
    const learn = inWholeNumbers.start(trial);
    return (epochs) => scaledDown(learn(epochs));
  },
};
