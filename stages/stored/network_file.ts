import { readBytes, reading, type Source } from "../../datasets/sheets/source.ts";
import type { MemoryKind } from "../networks/memory.ts";
import { writeAtomically } from "../results/save/write_atomically.ts";
import { NETWORK_FORMAT, networkFile, parseNetwork } from "./network_format.ts";
import { headerTextOf } from "./safetensors.ts";
import type { StoredNetwork } from "./stored_network.ts";

/**
 * Writes a network as a safetensors file, replacing any file there.
 *
 * ```ts
 * import { deepEqual } from "node:assert/strict";
 * import { patternsFrom, store } from "hopflow";
 *
 * const stored = await store(patternsFrom([[1, -1, 1]]), { rule: "hebbian" });
 * const path = await Deno.makeTempFile();
 * saveNetwork(stored, path);
 * deepEqual(await readNetwork(path), stored);
 * await Deno.remove(path);
 * ```
 */
export function saveNetwork(stored: StoredNetwork, path: string): void {
  writeAtomically(path, networkFile(stored));
}

/** Options of `readNetwork`. */
export interface ReadNetworkOptions {
  /** Kinds of memory of your own, which the file may then hold. */
  readonly memories?: readonly MemoryKind[];
}

/**
 * Reads a network that `saveNetwork`, `store` or `--save-networks` wrote.
 *
 * ```ts
 * import { deepEqual } from "node:assert/strict";
 * import { patternsFrom, store } from "hopflow";
 *
 * const path = Deno.makeTempFileSync(), patterns = patternsFrom([[1, -1]]);
 * saveNetwork(await store(patterns, { rule: "hebbian", pin_constant: false }), path);
 * deepEqual([...(await readNetwork(path)).network.weights], [0, -1, -1, 0]);
 * Deno.removeSync(path);
 * ```
 */
export function readNetwork(source: Source, options: ReadNetworkOptions): Promise<StoredNetwork>;
export function readNetwork(source: Source): Promise<StoredNetwork>;
export function readNetwork(source: Source, { memories = [] }: ReadNetworkOptions = {}): Promise<StoredNetwork> {
  return reading(source, async () => parseNetwork(await readBytes(source), memories));
}

/** Whether a file's header says that it is a network, whatever its version and whether or not it is whole. */
export function isNetworkFile(path: string): boolean {
  // Other writers put the keys in an order of their own. Within a text, the quotes would have backslashes.
  return new RegExp(`[{,]\\s*"format"\\s*:\\s*"${NETWORK_FORMAT}"`).test(headerTextOf(path));
}
