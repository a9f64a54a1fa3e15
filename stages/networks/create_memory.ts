import type { Patterns } from "../../datasets/patterns/patterns.ts";
import { allFinite } from "../math/numerics/vectors.ts";
import { arraysIn } from "./contents.ts";
import type { Layers } from "./layers.ts";
import type { Contents, Memory, MemoryKind } from "./memory.ts";
import type { Network } from "./network.ts";
import { pairwise } from "./pairwise.ts";

/** What a network that is not pairwise is made of. */
export interface MemoryDefinition {
  readonly kind: MemoryKind;
  readonly contents: Contents;
  /** For each neuron, the state that it is pinned to, or 0. */
  readonly pinned?: Int8Array;
  /** How it was trained, if its neurons had a target input. A file does not keep this. */
  readonly layers?: Layers;
}

/** Where it carries that. A user's pairwise network may have any named property. */
const DEFINITION: unique symbol = Symbol("definition");

/** They are kept beside the networks, which so stay plain data. */
const opened = new WeakMap<MemoryDefinition, Memory>();

/** That of a network, unless it is pairwise. */
export function definitionOf(
  network: object & { readonly [DEFINITION]?: MemoryDefinition },
): MemoryDefinition | undefined {
  return network[DEFINITION];
}

/** How a network answers, whatever its kind. */
export function memoryOf(network: Network): Memory {
  const definition = definitionOf(network);
  return definition && opened.get(definition) || pairwise(network);
}

/** The same memory, with an error in place of fields that would be misread. */
function guarded(memory: Memory, name: string): Memory {
  const { neurons, isPinned } = memory ?? {};
  if (!Number.isInteger(neurons) || typeof memory.fields !== "function") {
    throw new TypeError(`Cannot open the memory ${name}: it needs its number of neurons, and a function fields`);
  }
  function fields(states: Patterns, wanted?: Uint8Array): ArrayLike<number> {
    const given = memory.fields(states, wanted);
    if (given?.length === states.values.length && allFinite(given)) return given;
    throw new Error(
      `Cannot use the memory ${name}: its fields must be a finite number for each of the ${neurons} neurons in each ` +
        `of the ${states.count} states, in one flat array`,
    );
  }
  return {
    neurons,
    fields,
    isPinned,
    energy: memory.energy?.bind(memory),
    updateInTurn: memory.updateInTurn?.bind(memory),
    settleTogether: memory.settleTogether?.bind(memory),
  };
}

/** A pinned neuron's field is its state, as in a pairwise network. Nothing else of the memory knows of that. */
function withPins({ neurons, fields: unpinned }: Memory, pinned: Int8Array): Memory {
  return {
    neurons,
    fields(states, wanted) {
      const fields = Float64Array.from(unpinned(states, wanted));
      pinned.forEach((state, i) => {
        for (let k = i; state !== 0 && k < fields.length; k += neurons) fields[k] = state;
      });
      return fields;
    },
  };
}

/** The network that is made of this. */
export function networkOf(definition: MemoryDefinition): Network {
  const { kind, contents, pinned } = definition;
  // What no file could hold is refused before any measurement.
  arraysIn(contents);
  const memory = guarded(kind.open(contents), kind.name);
  opened.set(definition, pinned ? withPins(memory, pinned) : memory);
  const refuse = (part: string): never => {
    throw new Error(`Cannot read the ${part} of a ${kind.name} memory: only a pairwise network has them; use fieldsOf`);
  };
  const network = {
    neurons: memory.neurons,
    [DEFINITION]: definition,
    get weights(): Float32Array {
      return refuse("weights");
    },
    get bias(): Float32Array {
      return refuse("biases");
    },
  };
  // Copying or printing a network must not read them.
  return Object.defineProperties(network, { weights: { enumerable: false }, bias: { enumerable: false } });
}

/**
 * A network of any kind, for a rule to return. It gets every measurement from its fields. Reading its `weights` or its
 * `bias` throws.
 *
 * ```ts
 * import { deepEqual } from "node:assert/strict";
 * import { type MemoryKind, patternsFrom, settle } from "hopflow";
 *
 * const stubborn: MemoryKind<{ pull: Float32Array }> = {
 *   name: "stubborn",
 *   open: ({ pull }) => ({ neurons: 2, fields: ({ values }) => Array.from(values, (_, k) => pull[k % 2]) }),
 * };
 * const network = createMemory(stubborn, { pull: Float32Array.of(1, -1) });
 * deepEqual([...settle(network, patternsFrom([[-1, 1]])).values], [1, -1]);
 * ```
 */
export function createMemory<C extends Contents>(kind: MemoryKind<C>, contents: C): Network {
  return networkOf({ kind, contents });
}

/**
 * Each neuron's field in each of these states, laid out as the states are. An element of 0 is unknown.
 *
 * ```ts
 * import { deepEqual } from "node:assert/strict";
 * import { createNetwork, patternsFrom } from "hopflow";
 *
 * deepEqual([...fieldsOf(createNetwork(3, () => 1), patternsFrom([[1, 1, -1]]))], [0, 0, 2]);
 * ```
 */
export function fieldsOf(network: Network, states: Patterns): Float64Array {
  if (states.neurons !== network.neurons) {
    throw new RangeError(
      `Cannot give fields: the states have ${states.neurons} elements, the network ${network.neurons} neurons`,
    );
  }
  const fields = memoryOf(network).fields(states);
  return fields instanceof Float64Array ? fields : Float64Array.from(fields);
}
