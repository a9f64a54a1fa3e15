import { denseMemory } from "./dense.ts";
import { hiddenMemory } from "./hidden.ts";
import type { MemoryKind } from "./memory.ts";
import { modernMemory } from "./modern.ts";

/** The built-in kinds of memory. Networks' files name them, so none is ever taken out. */
export const MEMORY_KINDS: readonly MemoryKind[] = [denseMemory, modernMemory, hiddenMemory];

/** The parameters that let a built-in kind of memory hold more. */
export const MEMORY_SIZES: readonly string[] = MEMORY_KINDS.flatMap(({ largerWith }) => largerWith ?? []);
