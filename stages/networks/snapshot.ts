import { allFinite } from "../math/numerics/vectors.ts";
import { definitionOf, networkOf } from "./create_memory.ts";
import type { Network } from "./network.ts";

/** Why what a rule or a stage gave is no network of this size, if it is none. */
export function shapeFault(given: Partial<Network>, neurons: number): string | undefined {
  if (definitionOf(given)) return given.neurons === neurons ? undefined : `its memory does not have ${neurons} neurons`;
  if (given.weights?.length === neurons * neurons && given.bias?.length === neurons) return undefined;
  const hint = "fields" in given ? "; one that gives its own fields is made by createMemory" : "";
  return `its network does not have ${neurons} × ${neurons} weights and ${neurons} biases${hint}`;
}

/** A checked copy of what a rule has learnt, which the rule is then free to go on changing. */
export function snapshot(learned: Network, neurons: number, rule: string): Network {
  const refuse = (fault: string): never => {
    throw new Error(`Cannot train by the rule ${rule}: ${fault}`);
  };
  const fault = shapeFault(Object(learned), neurons);
  if (fault) refuse(fault);
  const definition = definitionOf(learned);
  if (definition) return networkOf({ ...definition, contents: structuredClone(definition.contents) });

  const { weights, bias, targetWeights } = learned;
  if (!allFinite(weights) || !allFinite(bias)) refuse("its weights are no longer finite numbers");
  if (bias.some((_, i) => weights[i * neurons + i] !== 0)) refuse("its weights have a diagonal that is not 0");
  return {
    ...learned,
    neurons,
    weights: new Float32Array(weights),
    bias: new Float32Array(bias),
    ...targetWeights && { targetWeights: new Float32Array(targetWeights) },
  };
}
