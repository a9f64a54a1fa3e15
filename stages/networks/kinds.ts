import { definitionOf } from "./create_memory.ts";
import { denseMemory } from "./dense.ts";
import { hiddenMemory } from "./hidden.ts";
import type { MemoryKind } from "./memory.ts";
import { modernMemory } from "./modern.ts";
import type { Network } from "./network.ts";

/** The built-in kinds of memory, each under the parameter that lets it hold more. */
const KINDS: Readonly<Record<string, MemoryKind>> = { order: denseMemory, beta: modernMemory, hidden: hiddenMemory };

/** Those kinds. Networks' files name them, so none is ever taken out. */
export const MEMORY_KINDS: readonly MemoryKind[] = Object.values(KINDS);

/** That parameter of a network, if it is of a built-in kind. */
export function parameterOfKind(network: Network): string | undefined {
  return Object.keys(KINDS).find((name) => KINDS[name] === definitionOf(network)?.kind);
}
