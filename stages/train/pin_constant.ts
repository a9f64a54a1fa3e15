import type { Patterns } from "../../datasets/patterns.ts";
import type { Network } from "../network.ts";

/**
 * Gives each neuron whose target never varies no weights and that target as its bias. Such a neuron has H(T) = 0, so
 * an information goal gives it nothing to learn, and real data is full of them.
 */
export function pinConstant(network: Network, { neurons, count, values }: Patterns): Network {
  const weights = network.weights.slice();
  const bias = network.bias.slice();
  for (let i = 0; i < neurons; i++) {
    let p = 1;
    while (p < count && values[p * neurons + i] === values[i]) p++;
    if (p < count) continue;
    weights.fill(0, i * neurons, (i + 1) * neurons);
    bias[i] = values[i];
  }
  return { ...network, weights, bias };
}
