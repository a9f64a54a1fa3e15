import { neuronMeans, type Patterns } from "../../datasets/patterns.ts";
import type { Network } from "../network.ts";

/**
 * Gives each neuron whose target never varies no weights and that target as its bias. Such a neuron has H(T) = 0, so
 * an information goal gives it nothing to learn, and real data is full of them. Weights that obey a constraint stay,
 * and the bias outweighs them.
 */
export function pinConstant(network: Network, patterns: Patterns): Network {
  const { neurons, trainingTargets = patterns, isChanged } = network;
  const weights = network.weights.slice();
  const bias = network.bias.slice();
  neuronMeans(trainingTargets).forEach((mean, i) => {
    if (Math.abs(mean) < 1) return;
    const own = weights.subarray(i * neurons, (i + 1) * neurons);
    if (!isChanged) own.fill(0);
    bias[i] = mean * own.reduce((sum, weight) => sum + Math.abs(weight), 1);
  });
  return { ...network, weights, bias };
}
