import type { Patterns } from "../../datasets/patterns/patterns.ts";
import type { Layer } from "./layers.ts";
import type { Memory } from "./memory.ts";
import type { Network } from "./network.ts";

/** What is known of how much a network can hold. */
interface StorageLimits {
  /** The parameter whose larger values let it hold more. */
  readonly largerWith?: string;
  /** The load past which no such network holds random patterns. */
  readonly mostLoad: number;
  /** Each neuron's bias, if the fields are W y + bias. Two patterns can then provably contradict each other. */
  readonly linearBias?: Float32Array;
}

/**
 * All that depends on how a network holds what it has learnt: as `weights` and a `bias`, or as the contents of a
 * `MemoryKind`. Other code asks `representationOf(network)`, and need not know which of the two it has.
 */
export interface Representation {
  /** Whether the number of neurons alone decides the number of weights. */
  readonly hasFixedSize: boolean;
  open(network: Network): Memory;
  /** The weights with a row for what each neuron sends, if the fields are linear in the state. */
  outgoing(network: Network): Float32Array | undefined;
  /** Why what a rule or a stage gave is no network of this size, if it is none. */
  shapeFault(given: Partial<Network>, neurons: number): string | undefined;
  /** A copy that shares no numbers with the network. It calls `refuse` if no network may have those numbers. */
  copy(network: Network, neurons: number, refuse: (fault: string) => never): Network;
  /** A copy in which these neurons always have a field toward these states. `keepsWeights` spares their weights. */
  pin(network: Network, states: ReadonlyMap<number, number>, keepsWeights?: boolean): Network;
  /** How many numbers recall reads. */
  countWeights(network: Network): number;
  /** The layers as they were trained on these patterns. There are none if the neurons had no target input. */
  layers(network: Network, patterns: Patterns): readonly Layer[];
  /** A copy without what only training needed, as a file keeps it. */
  forRecall(network: Network, keepsTargetWeights: boolean): Network;
  limits(network: Network): StorageLimits;
}
